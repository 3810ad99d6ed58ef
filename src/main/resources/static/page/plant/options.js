import { only, schemaOf } from '../ui/forms/spec.js';
import { capacityOf, isChp, shapesOf } from './shapes.js';

export const HEAT_LED =
  'The paper’s heat-led case takes as little heat as it can from the CHP units that may choose between heat and ' +
  'power, then runs the boilers at their least cost, and only then minds the total. It is a yardstick for planning ' +
  'heat and power together, and not how your plant is run today.';

/** @type {Record<string, unknown>} */
const USUAL = { storage: true, lineLimits: true, mode: 'JOINT', security: 'NONE' };

/**
 * The options that change what is solved, where they are not the usual ones.
 * @param {Api.Options} options
 * @returns {Api.Options}
 */
export function departures(options = {}) {
  return Object.fromEntries(
    Object.entries(options).filter(
      ([name, value]) => value !== undefined && (name in USUAL ? USUAL[name] !== value : name.includes('Cost')),
    ),
  );
}

/**
 * The heat-led case is about CHP units that may choose between heat and power, beside units that make only heat.
 * @param {Api.System} system
 */
export function suitsHeatLed({ units = [] }) {
  return (
    units.some((unit) => isChp(unit) && shapesOf(unit).some(({ curve }) => !curve)) &&
    units.some((unit) => capacityOf(unit).heat > 0 && !isChp(unit))
  );
}

/**
 * The options that mean something for a plant.
 * @param {Api.System} system
 * @param {boolean} rolling whether it may be solved in parts
 */
export function optionsFor(system, rolling = true) {
  const grid = Boolean(system.lines?.length);
  /** @type {Record<string, boolean>} */
  const applies = {
    rolling,
    mode: suitsHeatLed(system),
    storage: Boolean(system.storages?.length),
    unservedHeatCostPerMwh: Boolean(system.zones?.length),
    lineLimits: grid,
    security: grid,
    overloadCostPerMwh: grid,
  };
  const schema = only(schemaOf('Options'), (name) => applies[name] ?? true);
  if (schema.properties?.mode) {
    schema.properties.mode.description = `Joint, the default, gives the least total cost. ${HEAT_LED}`;
  }
  return schema;
}
