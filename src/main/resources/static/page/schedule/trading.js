import { ALARM, BLUE, INK, PALETTE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, facts, h, hint, pair } from '../ui/dom.js';
import { amount } from '../ui/format.js';
import { added, byId, matters, negated, seriesOf, sum } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';
import { keyOf } from './balances.js';
import { energyIn } from './costs.js';

/**
 * @typedef {import('./day.js').Day} Day
 * @typedef {import('../ui/charts/periods.js').Series} Series
 */

const CHARTS = 4;
const DIRECTIONS = { UP: 'upward', DOWN: 'downward', BOTH: 'both ways' };

/** @param {Series[]} series */
const active = (series) => series.filter(({ values, line }) => values.some(line ? (value) => value !== null : matters));

/**
 * @param {Day} day
 * @param {number[]} mw
 * @param {(number | null)[]} prices
 */
const worth = ({ schedule, hours }, mw, prices = []) =>
  amount(sum(mw.map((value, t) => value * (prices[t] ?? 0))) * hours, schedule.currency, 0);

/** @param {Day} day */
export function marketSection(day) {
  const { profile, schedule, clock, colourOf } = day;
  const show = (/** @type {Api.MarketSchedule} */ { id, importMw, exportMw, deviationMw = [] }) => {
    const [prices, position] = [seriesOf(profile.powerPricePerMwh, id), seriesOf(profile.positionMw, id)];
    const colour = colourOf(keyOf('market', id));
    const energy = (/** @type {number[]} */ mw) => amount(energyIn(schedule, [mw]), 'MWh');
    const series = active([
      { name: 'Sold', values: exportMw, colour },
      { name: 'Bought', values: negated(importMw), colour, hatched: true },
      { name: 'Position', values: position ?? [], colour: INK, line: 'solid' },
      { name: 'Deviation', values: deviationMw.map((mw) => (matters(mw) ? mw : null)), colour: ALARM, line: 'dashed' },
    ]);
    return h(
      'div',
      {},
      facts([
        [`Sold in ${id}`, energy(exportMw), `${worth(day, exportMw, prices)} before fees`],
        [`Bought in ${id}`, energy(importMw), `${worth(day, importMw, prices)} before fees`],
        (position !== undefined || deviationMw.some(matters)) && [
          'Off the position',
          energy(deviationMw.map(Math.abs)),
        ],
      ]),
      series.length > 0 && periodChart({ title: `Trade in ${id}`, unit: 'MW', clock, series, height: 240 }),
    );
  };
  const markets = schedule.markets ?? [];
  return (
    markets.length > 0 &&
    card(
      'Markets',
      paged('markets', markets, CHARTS, (page) => pair(page.map(show))),
    )
  );
}

/**
 * @param {Day} day
 * @param {Api.ReserveSchedule} product
 */
function productChart(day, { id, soldMw = [], shortfallMw = [], providers = [] }) {
  const { system, profile, clock, colourOf } = day;
  const design = byId(system.reserves).get(id);
  const kindOf = (/** @type {string} */ provider) =>
    design?.providers?.some(({ unit }) => unit === provider) ? 'unit' : 'storage';
  const required = seriesOf(profile.reserveRequiredMw, id);
  const series = active([
    ...providers.map((one) => ({
      name: one.id,
      values: one.heldMw ?? [],
      colour: colourOf(keyOf(kindOf(one.id), one.id)),
    })),
    { name: 'Shortfall', values: shortfallMw, colour: ALARM, hatched: true },
    { name: 'Required', values: required ?? [], colour: INK, line: 'dashed' },
    {
      name: required ? 'Required and sold' : 'Sold',
      values: required && !soldMw.some(matters) ? [] : added([soldMw, required]),
      colour: INK,
      line: 'solid',
    },
  ]);
  return h(
    'div',
    {},
    periodChart({
      title: `Reserve ${id}, ${DIRECTIONS[design?.direction ?? 'UP']}`,
      unit: 'MW',
      clock,
      series,
      height: 240,
    }),
    soldMw.some(matters) && hint(`What is sold earns ${worth(day, soldMw, seriesOf(profile.reservePricePerMw, id))}.`),
  );
}

/** @param {Day} day */
function spinningChart({ profile: { reserveMw }, schedule: { units = [] }, clock, colourOf }) {
  const holders = active(
    units.map(({ id, reserveMw: values = [] }) => ({ name: id, values, colour: colourOf(keyOf('unit', id)) })),
  );
  const all = [{ name: 'Held', values: added(holders.map(({ values }) => values)), colour: BLUE }];
  return (
    reserveMw &&
    periodChart({
      title: 'Spinning reserve',
      unit: 'MW',
      clock,
      height: 240,
      series: [
        ...(holders.length > PALETTE.length ? all : holders),
        { name: 'Required', values: reserveMw, colour: INK, line: 'solid' },
      ],
    })
  );
}

/** @param {Day} day */
export function reserveSection(day) {
  const [products, spinning] = [day.schedule.reserves ?? [], spinningChart(day)];
  const show = (/** @type {Api.ReserveSchedule[]} */ page) => pair(page.map((one) => productChart(day, one)));
  return (products.length > 0 || spinning) && card('Reserve', spinning, paged('products', products, CHARTS, show));
}
