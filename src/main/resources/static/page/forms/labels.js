/** @type {Record<string, string>} */
const UNITS = {
  MwPerHour: 'MW/h',
  TonnesPerMwh: 't/MWh',
  Mwh: 'MWh',
  Mw: 'MW',
  Mva: 'MVA',
  Hours: 'hours',
  Minutes: 'minutes',
  Seconds: 's',
  Percent: '%',
  Deg: 'degrees',
  Pu: 'per unit',
};
const ENDING = new RegExp(`(?<!Per)(${Object.keys(UNITS).join('|')})$`);
const SPELLINGS = new Map(Object.entries({ mwh: 'MWh', mw: 'MW', co2: 'CO₂', om: 'O&M', cop: 'COP' }));

/** Where a field's own name would not tell a planner what it is. */
const NAMES = new Map(
  Object.entries({
    id: 'Name',
    zones: 'Heat zones',
    storages: 'Tanks and batteries',
    reserves: 'Reserve products',
    varying: 'Varying shape',
    with: 'Varies with',
    minUpHours: 'Least time on, hours',
    minDownHours: 'Least time off, hours',
  }),
);

/**
 * A field's name in words, so that a new field needs no label: rampUpMwPerHour is "Ramp up, MW/h".
 * @param {string} field
 */
export function labelOf(field) {
  const [stem, ending] = field.split(ENDING);
  const words = stem
    .split(/(?=[A-Z])/)
    .map((word) => SPELLINGS.get(word.toLowerCase()) ?? word.toLowerCase())
    .join(' ');
  return NAMES.get(field) ?? `${words.charAt(0).toUpperCase()}${words.slice(1)}${ending ? `, ${UNITS[ending]}` : ''}`;
}

/**
 * What one entry of a list is called.
 * @param {string} list
 */
export function entryOf(list) {
  const names = new Map(Object.entries({ buses: 'bus', curve: 'point', storages: 'storage' }));
  return names.get(list) ?? labelOf(list).toLowerCase().replace(/s$/, '');
}

/**
 * A description of the spec, with the fields that it names in words.
 * @param {string} description
 */
export function explained(description = '') {
  return description
    .replace(/^For a file\. /, '')
    .replaceAll('Absent:', 'Left empty:')
    .replace(/`([^`]*)`/g, (_, name) =>
      /^[a-z][a-z\d]*[A-Z]\w*$/.test(name) ? `“${labelOf(name).split(',')[0]}”` : name,
    );
}
