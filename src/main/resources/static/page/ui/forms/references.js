import { fieldsOf, resolved, schemaOf } from './spec.js';

/**
 * @param {Api.System} system
 * @param {string} list
 * @returns {string[]}
 */
export function idsIn(system, list) {
  return /** @type {Record<string, {id: string}[]>} */ (system)[list]?.flatMap(({ id }) => id ?? []) ?? [];
}

/**
 * An id like this one that the list does not have yet: engine, then engine 2.
 * @param {Api.System} system
 * @param {string} list
 * @param {string} wanted
 */
export function freeId(system, list, wanted) {
  const taken = idsIn(system, list);
  const [, stem = `${wanted} `] = /^(.*\D)\d+$/.exec(wanted) ?? [];
  return [wanted, ...taken.map((_, i) => `${stem}${i + 2}`)].find((id) => !taken.includes(id));
}

/**
 * Lets all that named an element of a system follow it to its new id.
 * @param {any} value the system, or a part of it with its schema
 * @param {{list: string, before: string, after: string}} renamed
 * @param {import('./spec.js').Schema} schema
 */
export function follow(value, renamed, schema = schemaOf('ChpSystem')) {
  const { list, before, after } = renamed;
  if (Array.isArray(value)) {
    value.forEach((entry) => follow(entry, renamed, resolved(schema.items)));
  } else if (value && typeof value === 'object') {
    const moved = (/** @type {string} */ id) => (id === before ? after : id);
    for (const [name, field] of fieldsOf(schema).filter(([name]) => value[name] !== undefined)) {
      if (field['x-refers-to'] === list) {
        value[name] = field.items ? value[name].map(moved) : moved(value[name]);
      } else {
        follow(value[name], renamed, field);
      }
    }
  }
}
