/** Each quantity's name, and its unit in a period and over a longer span. */
export const QUANTITIES = {
  FUEL: ['fuel', 'MW', 'MWh'],
  POWER: ['power', 'MW', 'MWh'],
  HEAT: ['heat', 'MW', 'MWh'],
  CO2: ['CO₂', 't/h', 't'],
  ON: ['running', 'units on', 'h'],
  STARTS: ['starts', 'starts', 'starts'],
};

/**
 * The unit of a constraint's sum, where its terms agree on one.
 * @param {Partial<Api.Constraint>} constraint
 */
export function unitOfSum({ per, terms = [] }) {
  const units = new Set(terms.flatMap(({ quantity }) => QUANTITIES[quantity]?.[per === 'PERIOD' ? 1 : 2] ?? []));
  return per && units.size === 1 ? [...units][0] : '';
}
