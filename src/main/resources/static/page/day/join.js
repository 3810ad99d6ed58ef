import { Clock } from '../clock.js';
import { profileWith } from './series.js';

const MINUTE = 60_000;

/**
 * @typedef {import('./series.js').Series} Series
 * @typedef {import('./series.js').Values} Values
 * @typedef {{start: number, step: number, values: Values}} Piece a day of one series, from `start` in minutes since 1970
 */

/** @type {(a: number, b: number) => number} */
const divisor = (a, b) => (b === 0 ? a : divisor(b, a % b));

/** @param {Piece} piece */
const endOf = ({ start, step, values }) => start + step * values.length;

/**
 * One profile at the finest step, over the time that all series cover.
 * @param {[Series, Piece[]][]} read
 * @param {[Series, number | boolean][]} constants
 * @param {{timeZone: string, from?: string}} settings `from` is the time of day at which the first day begins
 * @returns {{profile: Api.Profile, warnings: string[]}}
 */
export function joined(read, constants, { timeZone, from = '00:00' }) {
  const spans = read.map(([series, pieces]) => {
    if (pieces.some((piece, i) => i > 0 && piece.start !== endOf(pieces[i - 1]))) {
      throw new Error(`${series.label} has a gap between two of the days.`);
    }
    return { series, start: pieces[0].start, end: endOf(pieces[pieces.length - 1]) };
  });
  const [first, end] = [Math.max(...spans.map(({ start }) => start)), Math.min(...spans.map(({ end }) => end))];
  const stepMinutes = read
    .flatMap(([, pieces]) => pieces.flatMap(({ start, step }) => [step, Math.abs(start - first)]))
    .reduce(divisor);
  const instant = (/** @type {number} */ minutes) => new Date(minutes * MINUTE).toISOString().replace('.000', '');
  const clock = new Clock({ start: instant(first), timeZone, stepMinutes });
  const all = Array.from({ length: Math.max(0, (end - first) / stepMinutes) }, (_, t) => first + t * stepMinutes);
  const skipped = all.findIndex((_, t) => clock.date(t) !== clock.date(0) || clock.time(t) >= from);
  if (skipped < 0) {
    throw new Error(`The series have no time in common from ${from} on.`);
  }
  const times = all.slice(skipped);
  const valueAt = (/** @type {Piece[]} */ pieces, /** @type {number} */ time) => {
    const { start, step, values } = pieces.findLast((piece) => piece.start <= time) ?? pieces[0];
    return values[Math.floor((time - start) / step)];
  };
  /** @type {[Series, Values][]} */
  const columns = read.map(([series, pieces]) => [series, times.map((time) => valueAt(pieces, time))]);
  constants.forEach(([series, value]) => columns.push([series, times.map(() => value)]));
  const covered = clock.stretch(0, all.length);
  return {
    profile: { start: instant(times[0]), timeZone, stepMinutes, ...profileWith(columns) },
    warnings: spans
      .filter((span) => span.start < first || span.end > end)
      .map(({ series }) => `${series.label} is cut to the time that all series cover, ${covered}.`),
  };
}
