import { ALARM, assignColours, GREY, INK, PALETTE, QUIET } from '../ui/charts/colours.js';
import { count } from '../ui/format.js';
import { added, byId, largestFirst, matters, negated, seriesOf, sum } from '../ui/numbers.js';

/**
 * @typedef {import('../ui/charts/periods.js').Series} Series
 * @typedef {import('../ui/charts/chart.js').Look & {key?: string, values: number[]}} Term what feeds a balance is positive, what takes from it is hatched; `key` names the asset whose colour it has
 * @typedef {{id: string, terms: Term[], load: number[]}} Balance
 */

/**
 * @param {string} kind
 * @param {string} id
 */
export const keyOf = (kind, id) => `${kind}:${id}`;

/**
 * @param {string} kind
 * @param {string} id
 * @param {number[] | undefined} values
 * @param {string} [does]
 * @returns {Term}
 */
function term(kind, id, values = [], does) {
  return { key: keyOf(kind, id), name: does ? `${id} ${does}` : id, values, hatched: !values.some((mw) => mw > 0) };
}

/**
 * The storages and renewables of a zone or, without one, of the grid.
 * @param {Api.System} system
 * @param {Api.Schedule} schedule
 * @param {string} [zone]
 */
function storedAndFree(system, schedule, zone) {
  const [storages, renewables] = [byId(system.storages), byId(system.renewables)];
  return [
    ...(schedule.renewables ?? [])
      .filter(({ id }) => renewables.get(id)?.zone === zone)
      .map(({ id, outputMw }) => term('renewable', id, outputMw)),
    ...(schedule.storages ?? [])
      .filter(({ id }) => storages.get(id)?.zone === zone)
      .flatMap(({ id, chargeMw, dischargeMw }) => [
        term('storage', id, dischargeMw, 'discharging'),
        term('storage', id, negated(chargeMw), 'charging'),
      ]),
  ];
}

/**
 * Drops what is idle, and joins the smallest assets where there are more than colours.
 * @param {Term[]} terms
 * @returns {Term[]}
 */
function legible(terms) {
  const active = terms.filter(({ values }) => values.some(matters));
  const ranked = largestFirst(active, ({ values }) => sum(values.map(Math.abs)));
  const keys = [...new Set(ranked.flatMap(({ key }) => key ?? []))];
  const small = new Set(keys.length > PALETTE.length ? keys.slice(PALETTE.length - 1) : []);
  const isSmall = (/** @type {Term} */ { key }) => key !== undefined && small.has(key);
  const others = (/** @type {string} */ name, /** @type {(a: number, b: number) => number} */ part) => {
    const parts = active
      .filter(isSmall)
      .map(({ values }) => values.map((value) => part(0, value)))
      .filter((values) => values.some(matters));
    return parts.length > 0
      ? [{ name: count(parts.length, name), values: added(parts), colour: GREY, hatched: part === Math.min }]
      : [];
  };
  const kept = active.filter((one) => !isSmall(one));
  return [
    ...kept.filter(({ hatched }) => !hatched),
    ...others('other source', Math.max),
    ...others('other consumer', Math.min),
    ...kept.filter(({ hatched }) => hatched),
  ];
}

/**
 * @param {Api.Place[]} places
 * @returns {Term}
 */
function unserved(places) {
  return { name: 'Unserved', values: added(places.map(({ unservedMw }) => unservedMw)), colour: ALARM, hatched: true };
}

/**
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 * @returns {Balance}
 */
export function powerBalance({ system, profile }, schedule) {
  const terms = [
    ...(schedule.units ?? []).map(({ id, powerMw }) => term('unit', id, powerMw)),
    ...storedAndFree(system, schedule),
    ...(schedule.markets ?? []).flatMap(({ id, importMw, exportMw }) => [
      term('market', id, importMw, 'bought'),
      term('market', id, negated(exportMw), 'sold'),
    ]),
    unserved(schedule.buses ?? []),
  ];
  return {
    id: 'power',
    terms: legible(terms),
    load: added([profile.electricLoadMw, ...Object.values(profile.busLoadMw ?? {})]),
  };
}

/**
 * With what the network loses as a term of its own, so that the terms add up to the load.
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 * @returns {Balance[]}
 */
export function heatBalances({ system, profile }, schedule) {
  const [zones, flows] = [byId(system.zones), byId(schedule.pipes)];
  return (schedule.zones ?? []).map((zone) => {
    const piped = (system.pipes ?? []).flatMap(({ id, from, to, efficiency = 1 }) => {
      const flow = flows.get(id)?.flowMw ?? [];
      const arriving = flows.get(id)?.arrivingMw ?? flow.map((mw) => mw * efficiency);
      return [
        ...(to === zone.id ? [term('pipe', id, arriving, 'in')] : []),
        ...(from === zone.id ? [term('pipe', id, negated(flow), 'out')] : []),
      ];
    });
    const fed = [
      ...(schedule.units ?? []).map(({ id, heatByZoneMw }) => term('unit', id, seriesOf(heatByZoneMw, zone.id))),
      ...storedAndFree(system, schedule, zone.id),
      ...piped,
    ].filter(({ values }) => values.length > 0);
    const lost = (zones.get(zone.id)?.efficiency ?? 1) - 1;
    const terms = [
      ...fed,
      unserved([zone]),
      { name: 'Dumped', values: negated(zone.dumpedMw ?? []), colour: QUIET, hatched: true },
      {
        name: 'Network losses',
        values: added(fed.map(({ values }) => values)).map((mw) => mw * lost),
        colour: GREY,
        hatched: true,
      },
    ];
    return { id: zone.id, terms: legible(terms), load: added([seriesOf(profile.heatLoadMw, zone.id)]) };
  });
}

/**
 * Colours for the assets. Where there are enough for all, an asset has the same one on every day and in every variant.
 * @param {Api.System[]} systems
 * @param {Balance[][]} groups the balances that are drawn together
 */
export function coloursFor(systems, groups) {
  const keys = systems.flatMap(({ units, storages, renewables, markets, pipes }) => {
    const kinds = { unit: units, storage: storages, renewable: renewables, market: markets, pipe: pipes };
    return Object.entries(kinds).flatMap(([kind, assets = []]) => assets.map(({ id }) => keyOf(kind, id)));
  });
  const all = [...new Set(keys)];
  const drawn = groups.map((balances) => balances.flatMap(({ terms }) => terms.flatMap(({ key }) => key ?? [])));
  return assignColours(all.length <= PALETTE.length ? [all] : [...drawn, ...all.map((key) => [key])]);
}

/**
 * @param {Balance} balance
 * @param {(key: string) => string} colourOf
 * @returns {Series[]}
 */
export function seriesIn({ terms, load }, colourOf) {
  return [
    ...terms.map((one) => ({ ...one, colour: one.key ? colourOf(one.key) : one.colour })),
    ...(load.length > 0 ? [{ name: 'Load', values: load, colour: INK, line: /** @type {const} */ ('solid') }] : []),
  ];
}
