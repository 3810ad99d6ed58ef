import { BLUE, INK, ORANGE, PALETTE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, hint, pair } from '../ui/dom.js';
import { least, most } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';

/**
 * @typedef {import('../ui/charts/periods.js').Series} Series
 * @typedef {{id: string, values: number[]}} Priced
 */

const LINES = 6;

/** @param {Api.Place[] | undefined} places */
function priced(places = []) {
  return places.flatMap(({ id, pricePerMwh }) => (pricePerMwh?.length ? [{ id, values: pricePerMwh }] : []));
}

/**
 * @param {Priced[]} places
 * @param {string} prefix
 * @returns {Series[]}
 */
function each(places, prefix = '') {
  return places.map(({ id, values }, i) => ({ name: prefix + id, values, colour: PALETTE[i + 1], line: 'solid' }));
}

/**
 * The dearest and the cheapest bus of each period, which part where a line is at its limit.
 * @param {Priced[]} buses
 * @returns {Series[]}
 */
function spread(buses) {
  const across = (/** @type {typeof most} */ pick) =>
    buses[0].values.map((_, t) => pick(buses.map(({ values }) => values[t])));
  return [
    { name: 'Dearest bus', values: across(most), colour: ORANGE, line: 'solid' },
    { name: 'Cheapest bus', values: across(least), colour: BLUE, line: 'solid' },
  ];
}

/** @param {import('./day.js').Day} day */
export function priceSection({ system, profile, schedule, clock, power }) {
  const [buses, zones] = [power.terms.length > 0 ? priced(schedule.buses) : [], priced(schedule.zones)];
  const common = { unit: `${schedule.currency}/MWh`, clock };
  /** @type {Series[]} */
  const markets = Object.entries(profile.powerPricePerMwh ?? {})
    .slice(0, LINES)
    .map(([id, values], i) => ({
      name: `Market ${id}`,
      values,
      colour: i === 0 ? INK : PALETTE[LINES + i],
      line: 'dashed',
    }));
  const powerPrices = [
    ...(buses.length > LINES ? spread(buses) : each(buses, system.buses?.length ? 'Bus ' : 'Whole ')),
    ...markets,
  ];
  return card(
    'Prices',
    pair(
      powerPrices.length > 0 && periodChart({ title: 'Price of power', ...common, series: powerPrices }),
      zones.length > 0 &&
        paged('zones', zones, 8, (page) => periodChart({ title: 'Price of heat', ...common, series: each(page) })),
    ),
    hint(
      buses.length + zones.length > 0
        ? 'A price is the cost of one more MWh of load there, with the same units on.'
        : 'This schedule has no prices for its buses and zones.',
    ),
  );
}
