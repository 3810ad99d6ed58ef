import { idsIn } from '../../ui/forms/references.js';
import { fieldsOf, schemaOf } from '../../ui/forms/spec.js';
import { byId, seriesOf } from '../../ui/numbers.js';
import { labelOf } from '../../ui/words.js';
import { unitOfSum } from '../constraints.js';
import { capacityOf, conditionOf } from '../shapes.js';

/**
 * @typedef {object} Series one that a profile may give
 * @property {string} name as the API writes it, such as heatLoadMw.town
 * @property {string} field
 * @property {string} [id]
 * @property {string} label
 * @property {string} unit
 * @property {boolean} required
 * @property {'seriesId' | 'metersId' | 'outagesId'} home the desk's profile that takes it
 * @typedef {(number | boolean | null)[]} Values
 */

/** The conditions that any plant may keep, for its forecasts. */
const WEATHER = ['outdoorC', 'sunshine', 'windSpeed', 'holiday'];

/**
 * Every series that a day of this plant may have, by the spec. Those that it needs come first.
 * @param {Api.System} system
 * @returns {Series[]}
 */
export function seriesFor(system) {
  const { units = [], markets = [], currency = 'EUR' } = system;
  const needsLoad = markets.length === 0 && units.some((unit) => capacityOf(unit).power > 0);
  const followed = units.flatMap((unit) => conditionOf(unit) ?? []);
  const conditions = [...new Set([...followed, ...WEATHER])];
  const constraints = byId(system.constraints);
  const all = fieldsOf(schemaOf('Profile')).flatMap(([field, schema]) => {
    const [words, stated = ''] = labelOf(field).split(', ');
    const [, stem = words, per, of] = /^(.*) per (MWh|MW|tonne)\b ?(power|heat)?/.exec(words) ?? [];
    const what = of ? `${stem} on ${of}` : stem;
    const list = schema['x-keyed-by'];
    const ids = !schema['x-series'] ? [] : list ? idsIn(system, list) : schema.items ? [undefined] : conditions;
    return ids.map((id) => ({
      name: id === undefined ? field : `${field}.${id}`,
      field,
      id,
      label: id === undefined ? what : `${what}: ${id}`,
      unit: list === 'constraints' ? unitOfSum(constraints.get(id ?? '') ?? {}) : per ? `${currency}/${per}` : stated,
      required:
        schema['x-series'] === 'required' ||
        (field === 'conditions' && followed.includes(id ?? '')) ||
        (field === 'electricLoadMw' && needsLoad),
      home: /** @type {Series['home']} */ (
        field.startsWith('metered') ? 'metersId' : field === 'commitment' ? 'outagesId' : 'seriesId'
      ),
    }));
  });
  return all.sort((a, b) => Number(b.required) - Number(a.required));
}

/**
 * @param {Record<string, any>} profile
 * @param {{field: string, id?: string}} series
 * @returns {Values | undefined}
 */
export const valuesIn = (profile, { field, id }) => (id === undefined ? profile[field] : seriesOf(profile[field], id));

/**
 * The part of a profile that holds these series.
 * @param {[Series, Values][]} given
 */
export function profileWith(given) {
  /** @type {Record<string, any>} */
  const profile = {};
  for (const [{ field, id }, values] of given) {
    profile[field] = id === undefined ? values : { ...profile[field], [id]: values };
  }
  return profile;
}

/** @param {Api.Profile} profile */
export function periodsOf(profile) {
  const held = Object.entries(profile).flatMap(([field, value]) =>
    field === 'warnings' || typeof value !== 'object' ? [] : [value],
  );
  return held.map((value) => (Array.isArray(value) ? value : Object.values(value)[0])).find(Boolean)?.length ?? 0;
}
