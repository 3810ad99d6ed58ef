import { figure } from '../ui/charts/chart.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, hint, pair } from '../ui/dom.js';
import { added, least, most } from '../ui/numbers.js';
import { coloursFor, seriesIn } from './balances.js';
import { paged } from '../ui/widgets.js';

/** @typedef {import('./balances.js').Balance} Balance */

/**
 * A range in round numbers that holds all these stacks.
 * @param {Balance[]} balances
 */
function sharedRange(balances) {
  const edges = (/** @type {typeof Math.max} */ part) =>
    balances.flatMap(({ terms, load }) => [
      0,
      ...load,
      ...added(terms.map(({ values }) => values.map((mw) => part(0, mw)))),
    ]);
  const [low, high] = [least(edges(Math.min)), most(edges(Math.max))];
  const rough = (high - low || 1) / 6;
  const interval =
    [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((step) => step >= rough) ?? rough;
  return { min: Math.floor(low / interval) * interval, max: Math.ceil(high / interval) * interval, interval };
}

/**
 * Several schedules' heat, zone by zone, and their power, on one scale and in the same colours.
 * @param {(import('./day.js').Day & {name: string})[]} days
 */
export function dispatchCards(days) {
  const zones = [...new Set(days.flatMap(({ heat }) => heat.map(({ id }) => id)))].map((id) => ({
    id,
    balances: days.map(({ heat }) => heat.find((zone) => zone.id === id) ?? { id, terms: [], load: [] }),
  }));
  const power = days.map((day) => day.power);
  const colourOf = coloursFor(
    days.map(({ system }) => system),
    [power, ...zones.map(({ balances }) => balances)],
  );
  const sideBySide = (/** @type {string} */ what, /** @type {Balance[]} */ balances) => {
    const range = sharedRange(balances);
    const charts = days.map(({ name, clock }, i) => {
      const series = seriesIn(balances[i], colourOf);
      const title = `${what}: ${name}`;
      return series.length > 0
        ? periodChart({ title, unit: 'MW', clock, range, series })
        : figure(title, hint('None is made or used.'));
    });
    return pair(charts);
  };
  return [
    zones.length > 0 &&
      card(
        'Heat',
        paged('zones', zones, 1, ([{ id, balances }]) => sideBySide(`Heat in ${id}`, balances)),
      ),
    power.some(({ terms }) => terms.length > 0) && card('Power', sideBySide('Power', power)),
  ].filter((section) => section !== false);
}
