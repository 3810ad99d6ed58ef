import { bars } from '../charts/bars.js';
import { OVER_LIMIT } from '../charts/colours.js';
import { card, facts, h } from '../dom.js';
import { amount, count, gap, number } from '../format.js';
import { matters, sum } from '../numbers.js';

const PARTS = {
  fuel: 'Fuel',
  production: 'Running costs',
  startup: 'Starts',
  operationAndMaintenance: 'Operation and maintenance',
  co2: 'CO₂',
  market: 'Power bought less sold',
  unserved: 'Unserved load',
};

/** @param {import('./day.js').Day} day */
export function costSection({ schedule }) {
  const { costs, currency, units = [], zones = [], buses = [], lines = [] } = schedule;
  const energy = (/** @type {(number[] | undefined)[]} */ series) =>
    (sum(series.map((mw) => sum(mw ?? []))) * schedule.stepMinutes) / 60;
  const unserved = energy([...zones, ...buses].map(({ unservedMw }) => unservedMw));
  const overloaded = lines.filter(({ loadingPercent }) =>
    loadingPercent?.some((percent) => percent >= OVER_LIMIT),
  ).length;
  const parts = Object.entries(PARTS).filter(([part]) => matters(costs[part] ?? 0));
  return card(
    'Cost',
    matters(unserved) && h('p', { class: 'problem' }, `${amount(unserved, 'MWh')} of load goes unserved.`),
    overloaded > 0 &&
      h(
        'p',
        { class: 'problem' },
        `Line limits were dropped, and the schedule overloads ${count(overloaded, 'line')}.`,
      ),
    h(
      'div',
      { class: 'pair' },
      facts([
        [
          'Total cost',
          amount(schedule.totalCost, currency, 0),
          schedule.status === 'OPTIMAL' ? 'optimal within the gap' : 'not proven optimal',
        ],
        ['Gap', gap(schedule.gap), `bound ${amount(schedule.bound, currency, 0)}`],
        ['CO₂', amount(schedule.co2Tonnes, 't', 0)],
        zones.length > 0 && ['Dumped heat', amount(energy(zones.map(({ dumpedMw }) => dumpedMw)), 'MWh', 0)],
        ['Starts', number(sum(units.map(({ starts }) => starts)), 0)],
        ['Solved in', amount(schedule.solveSeconds, 's'), `by ${schedule.solver.replace('HIGHS', 'HiGHS')}`],
      ]),
      bars(parts.map(([part, name]) => ({ name, value: costs[part], text: amount(costs[part], currency, 0) }))),
    ),
  );
}
