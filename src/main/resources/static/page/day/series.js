import { labelOf } from '../forms/labels.js';
import { idsIn } from '../forms/references.js';
import { fieldsOf, schemaOf } from '../forms/spec.js';
import { capacityOf } from '../plant/shapes.js';

/**
 * @typedef {object} Series one that a profile may give
 * @property {string} name as the API writes it, such as heatLoadMw.town
 * @property {string} field
 * @property {string} [id]
 * @property {string} label
 * @property {string} unit
 * @property {boolean} required
 * @typedef {(number | boolean | null)[]} Values
 */

const REQUIRED = ['heatLoadMw', 'powerPricePerMwh', 'availableMw', 'conditions'];
const LISTS = new Map(Object.entries({ bus: 'buses', product: 'reserves' }));

/**
 * The ids that a series is keyed by, as its description says: "by zone id".
 * @param {Api.System} system
 * @param {string} field
 * @param {string} description
 */
function keysOf(system, field, description = '') {
  const [, kind] = /\bby (?:reserve )?(\w+) id/i.exec(description) ?? [];
  return field === 'conditions'
    ? [...new Set(system.units?.flatMap(({ varying }) => varying?.with ?? []))]
    : idsIn(system, LISTS.get(kind) ?? `${kind}s`);
}

/**
 * Every series that a day of this plant may have, by the spec.
 * @param {Api.System} system
 * @returns {Series[]}
 */
export function seriesFor(system) {
  const needsLoad = !system.markets?.length && (system.units ?? []).some((unit) => capacityOf(unit).power > 0);
  return fieldsOf(schemaOf('Profile')).flatMap(([field, { items, additionalProperties, description }]) => {
    const [words, stated = ''] = labelOf(field).split(', ');
    const [, stem = words, per, of] = /^(.*) per (MWh|MW|tonne)\b ?(power|heat)?/.exec(words) ?? [];
    const what = of ? `${stem} on ${of}` : stem;
    const unit = per ? `${system.currency ?? 'EUR'}/${per}` : stated;
    const ids = additionalProperties ? keysOf(system, field, description) : items ? [undefined] : [];
    return ids.map((id) => ({
      name: id === undefined ? field : `${field}.${id}`,
      field,
      id,
      label: id === undefined ? what : `${what}: ${id}`,
      unit,
      required: REQUIRED.includes(field) || (field === 'electricLoadMw' && needsLoad),
    }));
  });
}

/**
 * @param {Record<string, any>} profile
 * @param {{field: string, id?: string}} series
 * @returns {Values | undefined}
 */
export function valuesIn(profile, { field, id }) {
  return id === undefined ? profile[field] : Object.hasOwn(profile[field] ?? {}, id) ? profile[field][id] : undefined;
}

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
