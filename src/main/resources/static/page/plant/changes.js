import { entryOf, labelOf } from '../forms/labels.js';
import { byId } from '../numbers.js';
import { same } from './merge.js';

/** @typedef {{id: string} & Record<string, unknown>} Element */

/**
 * The fields in which two versions differ, with the later one's values. One that has gone is null.
 * @param {Record<string, any>} before
 * @param {Record<string, any>} after
 * @returns {[string, any][]}
 */
function differing(before, after) {
  return Object.keys({ ...before, ...after }).flatMap((name) =>
    same(before[name], after[name]) ? [] : [[name, after[name] ?? null]],
  );
}

/** @param {[string, unknown]} change */
function inWords([name, value]) {
  const [what, unit = ''] = labelOf(name).split(', ');
  return `${what.charAt(0).toLowerCase()}${what.slice(1)} ${value === null ? 'removed' : typeof value === 'object' ? 'changed' : `${value} ${unit}`}`.trim();
}

/**
 * What an edit did to a plant: as the `system` of a study's variant, and in words.
 * @param {Api.System} before
 * @param {Api.System} after
 */
export function changesOf(before, after) {
  /** @type {Record<string, unknown>} */
  const patch = {};
  /** @type {string[]} */
  const words = [];
  for (const [name, value] of differing(before, after)) {
    /** @type {Element[] | undefined} */
    const old = /** @type {Record<string, any>} */ (before)[name];
    if (!Array.isArray(value ?? old)) {
      patch[name] = value;
      words.push(inWords([name, value]));
      continue;
    }
    const [was, now] = [byId(old), byId(/** @type {Element[]} */ (value ?? []))];
    const gone = [...was.keys()].filter((id) => !now.has(id));
    words.push(...gone.map((id) => `without ${id}`));
    const edited = (value ?? []).flatMap((/** @type {Element} */ element) => {
      const changes = differing(was.get(element.id) ?? {}, element);
      if (changes.length === 0) {
        return [];
      }
      words.push(
        was.has(element.id)
          ? `${element.id}: ${changes.map(inWords).join(', ')}`
          : `new ${entryOf(name)} ${element.id ?? ''}`,
      );
      return { id: element.id, ...Object.fromEntries(changes) };
    });
    patch[name] = [...edited, ...gone.map((id) => ({ id, remove: true }))];
  }
  return { patch, words };
}
