/** @param {unknown} value */
const isObject = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);

/** @param {unknown} list */
const isKeyed = (list = []) =>
  Array.isArray(list) && list.every((entry) => entry?.id) && new Set(list.map(({ id }) => id)).size === list.length;

/**
 * A value as text that is alike for all that mean the same: fields are sorted, and empty lists and parts left out.
 * @param {unknown} document
 */
function canonical(document) {
  const empty = (/** @type {unknown} */ value) => /^(\{\}|\[\])$/.test(JSON.stringify(value));
  return JSON.stringify(document, (key, value) =>
    empty(value)
      ? undefined
      : isObject(value)
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
  );
}

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export const same = (a, b) => canonical(a) === canonical(b);

/**
 * Joins two edits of one document, field by field and element by element. Where both changed a value, mine stands.
 * @param {any} base
 * @param {any} mine
 * @param {any} theirs
 * @param {Api.Fault[]} clashes gains those values
 * @returns {any}
 */
export function merged(base, mine, theirs, clashes, pointer = '') {
  if (same(mine, base) || same(mine, theirs)) {
    return theirs;
  }
  if (same(theirs, base)) {
    return mine;
  }
  if (isObject(mine) && isObject(theirs)) {
    const keys = Object.keys({ ...mine, ...theirs });
    return Object.fromEntries(
      keys.map((key) => [key, merged(base?.[key], mine[key], theirs[key], clashes, `${pointer}/${key}`)]),
    );
  }
  if ([base, mine, theirs].every(isKeyed)) {
    const [was, my, their] = [base, mine, theirs].map(
      (list = []) => new Map(list.map((/** @type {any} */ one) => [one.id, one])),
    );
    const list = [];
    for (const id of new Set([...my.keys(), ...their.keys()])) {
      /** @type {unknown} */
      const entry = merged(
        was.get(id),
        my.get(id),
        their.get(id),
        clashes,
        my.has(id) ? `${pointer}/${list.length}` : pointer,
      );
      if (entry) {
        list.push(entry);
      }
    }
    return list;
  }
  const what =
    theirs === undefined
      ? 'removed this'
      : typeof theirs !== 'object'
        ? `set this to ${theirs}`
        : `changed ${mine === undefined && theirs.id ? `${theirs.id}, which you removed` : 'this too'}`;
  clashes.push({ pointer, detail: `someone else has ${what}` });
  return mine;
}
