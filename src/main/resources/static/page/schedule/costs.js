import { bars } from '../ui/charts/bars.js';
import { OVER_LIMIT } from '../ui/charts/colours.js';
import { card, component, facts, h, pair, table } from '../ui/dom.js';
import { amount, gap, named, number } from '../ui/format.js';
import { asked } from '../ui/state.js';
import { problem } from '../ui/widgets.js';
import { labelOf } from '../ui/words.js';
import { added, matters, most, sum } from '../ui/numbers.js';
import { readSummary } from './day.js';

const HEADINGS = new Map(
  Object.entries({
    production: 'Running costs',
    startup: 'Starts and stops',
    market: 'Power bought less sold',
    unserved: 'Unserved load',
    storage: 'Stored energy used up',
    reserves: 'Reserve sold',
  }),
);

/** Of one solve. A longer schedule is a rolling one. */
export const MOST_PERIODS = 672;

/** @param {{periods: number}} day */
export const isLong = ({ periods }) => periods > MOST_PERIODS;

/** @param {{starts: number}[]} units */
export const startsOf = (units = []) => sum(units.map(({ starts }) => starts));

/** @param {string} heading of a schedule's costs */
export const costName = (heading) => HEADINGS.get(heading) ?? labelOf(heading);

/** @param {string} status of a schedule or a plan */
export const proof = (status) => (status === 'OPTIMAL' ? 'optimal within the gap' : 'not proven optimal');

/**
 * The sum of several series over the horizon, MWh.
 * @param {Api.Schedule} schedule
 * @param {(number[] | undefined)[]} series
 */
export const energyIn = (schedule, series) => (sum(added(series)) * schedule.stepMinutes) / 60;

/**
 * What the schedule leaves undone, or does at a penalty.
 * @param {Api.Schedule} schedule
 */
export function alarms(schedule) {
  const { zones = [], buses = [], lines = [], markets = [], reserves = [], constraints = [] } = schedule;
  const unserved = energyIn(
    schedule,
    [...zones, ...buses].map(({ unservedMw }) => unservedMw),
  );
  const overloaded = lines.filter(({ loadingPercent }) => loadingPercent?.some((percent) => percent >= OVER_LIMIT));
  return [
    matters(unserved) && `${amount(unserved, 'MWh')} of load goes unserved.`,
    overloaded.length > 0 && `The schedule overloads ${named(overloaded, 'line')}.`,
    ...markets.map(
      ({ id, deviationMw = [] }) =>
        deviationMw.some(matters) &&
        `The position in ${id} is missed by ${amount(energyIn(schedule, [deviationMw.map(Math.abs)]), 'MWh')}.`,
    ),
    ...reserves.map(
      ({ id, shortfallMw = [] }) =>
        shortfallMw.some(matters) && `Reserve ${id} is short of up to ${amount(most(shortfallMw), 'MW')}.`,
    ),
    ...constraints.map(({ id, excess = [] }) => excess.some(matters) && `Constraint ${id} is not kept, at its price.`),
  ].filter((text) => text !== false);
}

/** The figures of each day of a longer schedule. */
const dayTable = component(() => {
  const days = asked((/** @type {string} */ id) => readSummary(id, { by: 'DAY' }));
  return (/** @type {import('./day.js').Day} */ { schedule: { id = '', currency }, clock }) => {
    const { value = [], error } = days(id);
    const rows = value.map(({ period, hours, totalCost, co2Tonnes, units = [] }) => [
      clock.day(period),
      number(hours, 2).replace('.00', ''),
      number(totalCost, 0),
      number(co2Tonnes),
      number(startsOf(units), 0),
    ]);
    return error ? problem(error) : table('By day', ['Day', 'Hours', `Cost, ${currency}`, 'CO₂, t', 'Starts'], rows);
  };
});

/** @param {import('./day.js').Day} day */
export function costSection(day) {
  const { schedule, isScenario, clock, periods } = day;
  const { costs, currency, units = [], zones = [] } = schedule;
  const parts = Object.entries(costs).filter(([, money]) => matters(money));
  const alarming = alarms(schedule);
  return card(
    'Cost',
    alarming.length > 0 && h('p', { class: 'problem' }, alarming.join(' ')),
    pair(
      facts([
        [
          'Total cost',
          amount(schedule.totalCost, currency, 0),
          isScenario ? 'in this scenario' : proof(schedule.status),
        ],
        !isScenario &&
          schedule.bound !== undefined && ['Gap', gap(schedule.gap), `bound ${amount(schedule.bound, currency, 0)}`],
        ['CO₂', amount(schedule.co2Tonnes, 't', 0)],
        zones.length > 0 && [
          'Dumped heat',
          amount(
            day.summary?.dumpedHeatMwh ??
              energyIn(
                schedule,
                zones.map(({ dumpedMw }) => dumpedMw),
              ),
            'MWh',
            0,
          ),
        ],
        ['Starts', number(startsOf(units), 0)],
        !isScenario && [
          'Solved in',
          amount(schedule.solveSeconds, 's'),
          `by ${schedule.solver.replace('HIGHS', 'HiGHS')}`,
        ],
      ]),
      bars(parts.map(([part, value]) => ({ name: costName(part), value, text: amount(value, currency, 0) }))),
    ),
    !isScenario && !isLong(day) && clock.dated && clock.date(0) !== clock.date(periods - 1) && dayTable(day),
  );
}
