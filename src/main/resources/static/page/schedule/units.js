import { h, hint, table } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { added, byId, matters, seriesOf, sum } from '../ui/numbers.js';

/** @typedef {import('./day.js').Day} Day */

/**
 * What a unit's power is worth: the price of the market at its bus or of the only market, else that of the bus itself.
 * @param {Day} day
 * @param {string} id
 */
function powerPrices({ system: { units, markets = [] }, profile, schedule: { buses = [] } }, id) {
  const bus = units?.find((unit) => unit.id === id)?.bus;
  const near = markets.length === 1 ? markets : markets.filter((market) => market.bus === bus);
  return near.length === 1
    ? seriesOf(profile.powerPricePerMwh, near[0].id)
    : (byId(buses).get(bus ?? '') ?? buses[0])?.pricePerMwh;
}

/**
 * A provider's part of what the reserve sold is paid an hour, in each period, by its part of what is held.
 * @param {Day} day
 * @param {string} id
 */
function reserveEarnings({ system, profile, schedule: { reserves = [] } }, id) {
  const designs = byId(system.reserves);
  const paid = reserves
    .filter((product) => designs.get(product.id)?.providers?.some(({ unit }) => unit === id))
    .map(({ id: product, soldMw = [], providers = [] }) =>
      soldMw.map((mw, t) => {
        const share =
          (byId(providers).get(id)?.heldMw?.[t] ?? 0) / sum(providers.map(({ heldMw }) => heldMw?.[t] ?? 0));
        return mw * (seriesOf(profile.reservePricePerMw, product)?.[t] ?? 0) * (share || 0);
      }),
    );
  return added(paid);
}

/**
 * A unit's totals as the service sums them, and what it earns, over some periods.
 * @param {Day} day
 * @param {Api.UnitSchedule} unit
 * @param {{summary?: Api.Span, first?: number, end?: number}} part
 */
export function totalsOf(day, unit, { summary = day.summary, first, end } = {}) {
  const { id, powerMw } = unit;
  const total = (/** @type {number[]} */ values) => sum(values.slice(first, end)) * day.hours;
  const figures = summary?.units?.find((one) => one.id === id) ?? {
    ...unit,
    hoursOn: total(unit.on.map(Number)),
    fuelMwh: total(unit.fuelMw),
    powerMwh: total(powerMw),
    heatMwh: total(unit.heatMw),
  };
  const { hoursOn, starts, fuelMwh, powerMwh, heatMwh, cost } = figures;
  const prices = powerPrices(day, id);
  const priced = prices?.length || !powerMw.some(matters);
  const earnings = priced
    ? total(powerMw.map((mw, t) => mw * (prices?.[t] ?? 0))) + total(reserveEarnings(day, id))
    : undefined;
  const heatCost =
    cost !== undefined && earnings !== undefined && matters(heatMwh) ? (cost - earnings) / heatMwh : undefined;
  return { hoursOn, starts, fuelMwh, powerMwh, heatMwh, cost, earnings, heatCost };
}

/**
 * @param {string} currency
 * @returns {{key: keyof ReturnType<typeof totalsOf>, name: string, digits: number}[]}
 */
export const unitColumns = (currency) => [
  { key: 'hoursOn', name: 'Hours on', digits: 2 },
  { key: 'starts', name: 'Starts', digits: 0 },
  { key: 'fuelMwh', name: 'Fuel, MWh', digits: 1 },
  { key: 'powerMwh', name: 'Power, MWh', digits: 1 },
  { key: 'heatMwh', name: 'Heat, MWh', digits: 1 },
  { key: 'cost', name: `Cost, ${currency}`, digits: 0 },
  { key: 'earnings', name: `Earnings, ${currency}`, digits: 0 },
  { key: 'heatCost', name: `Net cost of heat, ${currency}/MWh`, digits: 1 },
];

/**
 * @param {Day} day
 * @param {Api.UnitSchedule[]} units
 */
export function unitTable(day, units) {
  const totals = units.map((unit) => totalsOf(day, unit));
  const columns = unitColumns(day.schedule.currency).filter(
    ({ key }) => key === 'starts' || totals.some((all) => matters(all[key])),
  );
  return h(
    'div',
    {},
    table(
      'Each unit’s totals',
      ['Unit', ...columns.map(({ name }) => name)],
      units.map(({ id }, i) => [id, ...columns.map(({ key, digits }) => number(totals[i][key], digits))]),
    ),
    hint(
      'Cost is the unit’s own: fuel, CO₂, starts and running. Earnings are its power at the market’s price before fees, or without a market at its bus’s price, and its part of the reserve sold. Power that it uses counts against them.',
    ),
  );
}
