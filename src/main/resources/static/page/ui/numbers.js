/** Below this, a solver's value is noise. */
const NOISE = 1e-6;

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {number[]} values */
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** @param {number[]} values */
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);

/** @param {number[]} values */
export const negated = (values) => values.map((value) => 0 - value);

/** @param {number | null | undefined} value */
export const matters = (value) => Math.abs(value ?? 0) > NOISE;

/**
 * The sum of several series, period by period.
 * @param {((number | null)[] | undefined)[]} series
 * @returns {number[]} empty without any
 */
export function added(series) {
  const given = series.filter((values) => values !== undefined);
  return (given[0] ?? []).map((_, t) => given.reduce((total, values) => total + (values[t] ?? 0), 0));
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} size
 */
export function largestFirst(items, size) {
  return items
    .map((item) => ({ item, size: size(item) }))
    .sort((a, b) => b.size - a.size)
    .map(({ item }) => item);
}

/**
 * @template {{id: string}} T
 * @param {T[] | undefined} items
 */
export function byId(items) {
  return new Map(items?.map((item) => [item.id, item]));
}

/**
 * The series under an id, which may be any text, such as "constructor".
 * @template T
 * @param {Record<string, T> | undefined} series
 * @param {string} id
 */
export function seriesOf(series, id) {
  return series && Object.hasOwn(series, id) ? series[id] : undefined;
}

/**
 * The stretches of equal values.
 * @template T
 * @param {T[]} values
 * @returns {{value: T, first: number, end: number}[]} `end` is the place after the last
 */
export function runs(values) {
  const firsts = values.flatMap((value, t) => (t === 0 || value !== values[t - 1] ? t : []));
  return firsts.map((first, i) => ({ value: values[first], first, end: firsts[i + 1] ?? values.length }));
}

/** @type {(a: number, b: number) => number} */
export const divisor = (a, b) => (b === 0 ? a : divisor(b, a % b));

/**
 * A value as text that is alike for all that mean the same: fields are sorted, and empty lists and parts left out.
 * @param {any} value
 * @returns {string | undefined}
 */
export function canonical(value) {
  if (value === null || typeof value !== 'object') {
    return JSON.stringify(value);
  }
  const parts = Array.isArray(value)
    ? value.map((entry) => canonical(entry) ?? '{}')
    : Object.keys(value)
        .sort()
        .flatMap((key) => canonical(value[key])?.concat(JSON.stringify(key)) ?? []);
  return parts.length > 0 ? `[${parts}]` : undefined;
}

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export const same = (a, b) => a === b || canonical(a) === canonical(b);
