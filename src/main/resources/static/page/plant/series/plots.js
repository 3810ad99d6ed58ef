import { PALETTE } from '../../ui/charts/colours.js';
import { periodChart } from '../../ui/charts/periods.js';
import { Clock } from '../../ui/clock.js';
import { memo, pair } from '../../ui/dom.js';
import { valuesIn } from './kinds.js';

/** @typedef {import('./kinds.js').Series} Series */

const MOST_LINES = 24;

/**
 * What a profile has of these series, in a chart for each unit of measure.
 * @param {Api.Profile} profile
 * @param {Series[]} all
 */
export function plots(profile, all, height = 220) {
  return memo([profile], () => {
    const clock = new Clock(profile);
    const lines = all
      .filter((series) => valuesIn(profile, series)?.some((value) => value !== null))
      .slice(0, MOST_LINES)
      .map((series, i) => ({
        name: series.label,
        unit: series.unit,
        colour: PALETTE[i % PALETTE.length],
        line: /** @type {const} */ ('solid'),
        values: (valuesIn(profile, series) ?? []).map((value) => (value === null ? null : Number(value))),
      }));
    const charts = [...new Set(lines.map(({ unit }) => unit))].map((unit) => {
      const series = lines.filter((line) => line.unit === unit);
      return periodChart({ title: series.map(({ name }) => name).join(', '), unit, clock, series, height });
    });
    return pair(charts);
  });
}
