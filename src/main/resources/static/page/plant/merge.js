import { follow, idsIn } from '../ui/forms/references.js';
import { canonical, same } from '../ui/numbers.js';
import { placeInWords } from '../ui/words.js';

/**
 * @typedef {import('../ui/forms/form.js').Mark} Mark
 * @typedef {{list: string, before: string, after: string}} Rename
 */

/** An element with another id is the same one if this share of its fields is. */
const RENAMED = 0.7;

/** @param {unknown} value */
const isObject = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);

/** @param {any} entry of a list: an element, a provider or a term has a name, and a point has none */
const nameOf = (entry) => entry?.id ?? entry?.unit ?? entry?.storage;

/**
 * The share of two entries' fields, beside the id, that are the same.
 * @param {any} a
 * @param {any} b
 */
function likeness(a, b) {
  const keys = isObject(a) && isObject(b) ? Object.keys({ ...a, ...b }).filter((key) => key !== 'id') : [];
  return keys.length === 0 ? Number(isObject(a)) : keys.filter((key) => same(a[key], b[key])).length / keys.length;
}

/**
 * For each entry of an edited list its place before the edit, or −1 for a new one. An entry is known by its content, by
 * its name, and then by being much like one that has gone, as after a new name.
 * @param {any[]} before
 * @param {any[]} after
 */
function origins(before = [], after = []) {
  const found = after.map(() => -1);
  const free = new Set(before.keys());
  const pair = (/** @type {number} */ i, /** @type {number | undefined} */ j) =>
    j !== undefined && free.delete(j) && (found[i] = j);
  const by = (/** @type {(entry: any, place: number) => unknown} */ sign) => {
    const places = new Map([...free].reverse().map((j) => [sign(before[j], j), j]));
    places.delete(undefined);
    after.forEach((entry, i) => found[i] < 0 && pair(i, places.get(sign(entry, i))));
  };
  by((entry, place) => `${place} ${canonical(entry)}`);
  by((entry) => (typeof entry === 'number' && before.length === after.length ? undefined : canonical(entry)));
  by(nameOf);
  after.forEach((entry, i) => {
    const score = (/** @type {number} */ j) =>
      likeness(entry, before[j]) + (i === j ? (nameOf(entry) ? 0.01 : 0.5) : 0);
    if (found[i] < 0) {
      pair(i, [...free].filter((j) => score(j) >= (entry?.id ? RENAMED : 0.5)).sort((a, b) => score(b) - score(a))[0]);
    }
  });
  return found;
}

/**
 * The elements of a system to which an edit seems to have given another id.
 * @param {Record<string, any>} before
 * @param {Record<string, any>} after
 * @returns {Rename[]}
 */
function renames(before, after) {
  return Object.keys(after)
    .filter((list) => Array.isArray(before[list]) && Array.isArray(after[list]))
    .flatMap((list) =>
      origins(before[list], after[list]).map((j, i) => ({
        list,
        before: before[list][j]?.id,
        after: after[list][i].id,
      })),
    )
    .filter((one) => one.before && one.after && one.before !== one.after);
}

/**
 * @param {any[][]} versions before, mine and theirs
 * @param {Mark[]} clashes
 * @param {string} pointer
 */
function mergedList([base = [], mine = [], theirs = []], clashes, pointer) {
  /** @type {{was?: any, my?: any, their?: any, origin: number}[]} */
  const rows = origins(base, mine).map((origin, i) => ({ was: base[origin], my: mine[i], origin }));
  let last = -1;
  origins(base, theirs).forEach((origin, i) => {
    const their = theirs[i];
    const twin = (/** @type {any} */ my) => (their?.id ? my?.id === their.id : same(my, their));
    const known = rows.findIndex(
      (row) => row.origin === origin && row.their === undefined && (origin >= 0 || twin(row.my)),
    );
    if (known < 0) {
      rows.splice(++last, 0, { was: base[origin], their, origin });
    } else {
      rows[(last = known)].their = their;
    }
  });
  /** @type {unknown[]} */
  const list = [];
  for (const { was, my, their } of rows) {
    const entry = merged(was, my, their, clashes, `${pointer}/${list.length}`);
    list.push(...(entry === undefined ? [] : [entry]));
  }
  return list;
}

/**
 * @param {any} base
 * @param {any} mine
 * @param {any} theirs
 * @param {Mark[]} clashes
 * @param {string} pointer
 * @returns {any}
 */
function merged(base, mine, theirs, clashes, pointer) {
  // An empty entry, such as a curve's first point, is not the same as none.
  const alike = (/** @type {unknown} */ a, /** @type {unknown} */ b) =>
    same(a, b) && (!/\/\d+$/.test(pointer) || (a === undefined) === (b === undefined));
  if (alike(mine, base) || alike(mine, theirs)) {
    return theirs;
  } else if (alike(theirs, base)) {
    return mine;
  } else if (isObject(mine) && isObject(theirs)) {
    const fields = Object.keys({ ...mine, ...theirs }).map((key) => [
      key,
      merged(base?.[key], mine[key], theirs[key], clashes, `${pointer}/${key}`),
    ]);
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  } else if (Array.isArray(mine) && Array.isArray(theirs)) {
    return mergedList([base, mine, theirs], clashes, pointer);
  }
  // Where one has removed what the other has changed, it stays until the user has chosen.
  const value = mine ?? theirs;
  const what = (/** @type {unknown} */ own) =>
    own === undefined ? 'removed this' : typeof own === 'object' ? 'changed this' : `set this to ${own}`;
  const other = mine === undefined ? undefined : theirs;
  clashes.push({
    pointer,
    detail: `you have ${what(mine)}, and someone else has ${what(theirs)}`,
    clash: {
      other,
      keep: `Keep ${typeof value === 'object' ? 'it' : value}`,
      take: other === undefined ? 'Remove it' : `Take ${other}`,
    },
  });
  return value;
}

/**
 * Joins two edits of one system, field by field and entry by entry. Where both changed a value, there is a clash.
 * @param {Api.System} base
 * @param {Api.System} mine
 * @param {Api.System} theirs
 */
export function joined(base, mine, theirs) {
  /** @type {Mark[]} */
  const clashes = [];
  /** @type {Api.System} */
  const system = structuredClone(merged(base, mine, theirs, clashes, ''));
  const gone = [...renames(base, mine), ...renames(base, theirs)].filter(
    ({ list, before }) => !idsIn(system, list).includes(before),
  );
  gone.forEach((renamed) => follow(system, renamed));
  return { system, clashes };
}

/**
 * What an edit has done, in words.
 * @param {any} before
 * @param {any} after
 * @returns {string[]}
 */
export function editsInWords(before, after, pointer = '', document = after) {
  const place = (/** @type {string} */ at, whole = document) => placeInWords(at, { document: whole });
  if (same(before, after)) {
    return [];
  } else if (/^\/\w+$/.test(pointer) && Array.isArray(before ?? after)) {
    const from = origins(before, after);
    return [
      ...(before ?? []).flatMap((/** @type {{id: string}} */ { id }, /** @type {number} */ j) =>
        from.includes(j) ? [] : `without ${id}`,
      ),
      ...from.flatMap((j, i) =>
        j < 0 ? `new ${place(`${pointer}/${i}`)}` : editsInWords(before[j], after[i], `${pointer}/${i}`, document),
      ),
    ];
  } else if (isObject(before ?? after) && isObject(after ?? before)) {
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      editsInWords(before?.[key], after?.[key], `${pointer}/${key}`, document),
    );
  }
  return [`${place(pointer)} ${after === undefined ? 'removed' : typeof after === 'object' ? 'changed' : after}`];
}
