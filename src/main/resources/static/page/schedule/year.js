import { GREY, INK } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { Clock } from '../ui/clock.js';
import { card, hint, pair } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { added, byId, matters, sum } from '../ui/numbers.js';
import { keyOf } from './balances.js';
import { unitTable } from './units.js';

/**
 * @typedef {import('./day.js').Day} Day
 * @typedef {import('../ui/charts/periods.js').Series} Series
 */

const MONTH = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', month: 'short', year: 'numeric' });
const DURATION_STEPS = 120;

/** Stands for the clock of a chart whose axis is not time. */
class Categories extends Clock {
  /**
   * @param {string} axis
   * @param {string[]} ticks
   * @param {string[]} names
   */
  constructor(axis, ticks, names = ticks) {
    super({ stepMinutes: 15 });
    this.axis = axis;
    this.tick = (/** @type {number} */ i) => ticks[i];
    this.span = this.instant = (/** @type {number} */ i) => names[i];
  }
}

/**
 * A layer for each unit that has any.
 * @param {Day} day
 * @param {(unit: Api.UnitSchedule) => number[]} valuesOf
 * @returns {Series[]}
 */
function byUnit({ schedule: { units = [] }, colourOf }, valuesOf) {
  return units
    .map((unit) => ({ name: unit.id, colour: colourOf(keyOf('unit', unit.id)), values: valuesOf(unit) }))
    .filter(({ values }) => values.some(matters));
}

/**
 * @param {Day} day
 * @param {Api.Span[]} months
 */
export function monthSection(day, months) {
  const { currency, units = [] } = day.schedule;
  const clock = new Categories(
    'Month',
    months.map(({ period }, i) => (day.clock.dated ? MONTH.format(Date.parse(day.clock.date(period))) : `${i + 1}`)),
  );
  const layers = (/** @type {'cost' | 'heatMwh'} */ figure) =>
    byUnit(day, ({ id }) => months.map((month) => byId(month.units).get(id)?.[figure] ?? 0));
  const rest = months.map((month) => month.totalCost - sum(month.units?.map(({ cost }) => cost) ?? []));
  /** @type {Series[]} */
  const costs = [
    ...layers('cost'),
    { name: 'Market and the rest', colour: GREY, values: rest },
    { name: 'Total', colour: INK, line: 'solid', values: months.map(({ totalCost }) => totalCost) },
  ];
  const heat = layers('heatMwh');
  return card(
    'Months',
    pair(
      periodChart({ title: 'Cost by month', unit: currency, clock, series: costs, height: 320 }),
      heat.length > 0 && periodChart({ title: 'Heat by month', unit: 'MWh', clock, series: heat, height: 320 }),
    ),
    units.length > 0 && unitTable(day, units),
  );
}

/**
 * The load from its highest to its lowest, with what the units make in those hours: heat, or else power.
 * @param {Day} day
 */
export function durationSection(day) {
  const heats = day.heat.length > 0;
  const load = heats ? added(day.heat.map((zone) => zone.load)) : day.power.load;
  const order = load.map((_, t) => t).sort((a, b) => load[b] - load[a]);
  const size = Math.ceil(order.length / DURATION_STEPS);
  const steps = order.filter((_, i) => i % size === 0).map((_, i) => order.slice(i * size, (i + 1) * size));
  const means = (/** @type {number[]} */ mw) => steps.map((step) => sum(step.map((t) => mw[t])) / step.length);
  const hours = (/** @type {number} */ i) => number(Math.min(i * size, order.length) * day.hours, 0);
  const clock = new Categories(
    'Hours with a higher load',
    steps.map((_, i) => hours(i)),
    steps.map((_, i) => `Hours ${hours(i)} to ${hours(i + 1)}`),
  );
  /** @type {Series[]} */
  const series = [
    ...byUnit(day, (unit) => means(heats ? unit.heatMw : unit.powerMw)),
    { name: 'Load', colour: INK, line: 'solid', values: means(load) },
  ];
  return (
    load.some(matters) &&
    card(
      'Duration curve',
      periodChart({ title: `${heats ? 'Heat' : 'Power'} by load`, unit: 'MW', clock, series, height: 320 }),
      hint('Each bar is the mean of hours with a similar load. Storage and other sources make up the difference.'),
    )
  );
}
