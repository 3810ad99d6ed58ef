/** The fields that name an element of a system, with the list that it is in. */
const LISTS = new Map(
  Object.entries({
    fuel: 'fuels',
    bus: 'buses',
    zone: 'zones',
    zones: 'zones',
    unit: 'units',
    storage: 'storages',
    'lines/from': 'buses',
    'lines/to': 'buses',
    'pipes/from': 'zones',
    'pipes/to': 'zones',
  }),
);

/** @param {import('./slot.js').Slot} slot */
export function listNamedBy({ key, pointer }) {
  return LISTS.get(String(key)) ?? LISTS.get(`${pointer.split('/').at(-3)}/${key}`);
}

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
 * Lets all that named an element follow it to its new id.
 * @param {import('./slot.js').Slot} slot searched to its leaves
 * @param {string} list
 * @param {string} before
 * @param {string} after
 */
export function rename(slot, list, before, after) {
  for (const key of Object.keys(slot.value)) {
    const inner = slot.at(key);
    if (inner.value === before && listNamedBy(Array.isArray(slot.value) ? slot : inner) === list) {
      inner.value = after;
    } else if (inner.value && typeof inner.value === 'object') {
      rename(inner, list, before, after);
    }
  }
}
