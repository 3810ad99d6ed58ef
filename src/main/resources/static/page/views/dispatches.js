import { read } from '../api.js';

import { periodChart } from '../charts/periods.js';
import { Clock } from '../clock.js';
import { card, h } from '../dom.js';
import { added, least, most } from '../numbers.js';
import { coloursFor, heatBalances, powerBalance, seriesIn } from '../schedule/balances.js';
import { paged } from '../widgets.js';

/** @typedef {import('../schedule/balances.js').Balance} Balance */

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
 * The variants' power, and their heat zone by zone, on one scale and in the same colours.
 * @param {Api.Study} study
 * @param {AbortSignal} signal
 */
export async function dispatchCards(study, signal) {
  const solved = study.variants.filter(({ totalCost, jobRemoved }) => totalCost !== undefined && !jobRemoved);
  if (solved.length === 0) {
    return [];
  }
  /** @type {Api.Request} */
  const request = await read(`/schedules/${solved[0].jobId}/request`, signal);
  /** @type {Api.Schedule[]} */
  const schedules = await Promise.all(solved.map(({ jobId }) => read(`/schedules/${jobId}`, signal)));
  const power = schedules.map((schedule) => powerBalance(request, schedule));
  const heat = schedules.map((schedule) => heatBalances(request, schedule));
  const zones = heat[0].map(({ id }, z) => ({ id, balances: heat.map((all) => all[z]) }));
  const colourOf = coloursFor(request.system, [power, ...zones.map(({ balances }) => balances)]);
  const clock = new Clock(request.profile);
  const sideBySide = (/** @type {string} */ what, /** @type {Balance[]} */ balances) => {
    const range = sharedRange(balances);
    return h(
      'div',
      { class: 'pair' },
      balances.map((balance, i) =>
        periodChart({
          title: `${what}: ${solved[i].name}`,
          unit: 'MW',
          clock,
          range,
          series: seriesIn(balance, colourOf),
        }),
      ),
    );
  };
  return [
    ...(power.some(({ terms }) => terms.length > 0) ? [card('Power', sideBySide('Power', power))] : []),
    ...(zones.length > 0
      ? [
          card(
            'Heat',
            paged('zones', zones, 1, ([{ id, balances }]) => sideBySide(`Heat in ${id}`, balances)),
          ),
        ]
      : []),
  ];
}
