import { readSolved } from '../schedule/day.js';
import { keyOf } from '../schedule/balances.js';
import { rowOf } from '../schedule/commitments.js';
import { switchings } from '../schedule/orders.js';
import { query, read, refusedWith } from '../ui/api.js';
import { INK } from '../ui/charts/colours.js';
import { matrixChart } from '../ui/charts/matrix.js';
import { periodChart } from '../ui/charts/periods.js';
import { Clock, iso, MINUTE } from '../ui/clock.js';
import { facts, hint, pair, table } from '../ui/dom.js';
import { amount, listed, number } from '../ui/format.js';
import { byId, divisor, largestFirst, runs, seriesOf, sum } from '../ui/numbers.js';
import { paged, warnings } from '../ui/widgets.js';
import { valuesIn } from './series/kinds.js';

/**
 * @typedef {import('./series/desk.js').Desk} Desk
 * @typedef {{from: number, to: number}} Span
 * @typedef {Span & {job: Api.Job, day: import('../schedule/day.js').Day, actuals?: Api.Actuals}} Stretch in which one schedule is in force
 * @typedef {Awaited<ReturnType<typeof readDay>>} Followed
 */

const ROWS = 30;
const METERED = { meteredPowerMw: 'powerMw', meteredHeatMw: 'heatMw', meteredFuelMw: 'fuelMw' };

/**
 * @param {Api.Job} job
 * @param {number} instant
 */
export const covers = ({ start = '', end = '' }, instant) => Date.parse(start) <= instant && instant <= Date.parse(end);

/**
 * The one that is in force at an instant.
 * @param {Api.Job[]} jobs that have been put in force
 * @param {number} instant
 */
export const inForceAt = (jobs, instant) =>
  largestFirst(
    jobs.filter((job) => covers(job, instant)),
    (job) => job.inForceRank ?? 0,
  ).at(0);

/**
 * Which schedule is in force when. That can change only where one of them begins or ends.
 * @param {Span} span
 * @param {Api.Job[]} jobs
 */
function stretchesOf({ from, to }, jobs) {
  const times = jobs
    .flatMap(({ start = '', end = '' }) => [start, end].map(Date.parse))
    .filter((time) => time > from && time < to);
  const edges = [...new Set([from, ...times, to])].sort((a, b) => a - b);
  const held = edges.slice(1).map((end, i) => inForceAt(jobs, (edges[i] + end) / 2));
  return runs(held).flatMap(({ value: job, first, end }) => (job ? { from: edges[first], to: edges[end], job } : []));
}

/**
 * The schedules that a plant follows in a span, and what its meters have read.
 * @param {Desk} desk
 * @param {Span} span
 * @param {string} timeZone
 * @param {Api.Job[]} jobs
 */
export async function readDay(desk, span, timeZone, jobs) {
  const metered = desk.series.filter(({ home }) => home === 'metersId').flatMap((series) => desk.reaches(series));
  const reaching = (/** @type {Span} */ { from, to }) =>
    metered.findLast((reach) => Date.parse(reach.from) < to && Date.parse(reach.to) > from)?.layer.id;
  const layers = [...new Set(metered.map(({ layer }) => layer.id))];
  const meters = await Promise.all(
    (reaching(span) ? layers : []).map((id) => desk.part(id, span.from - 240 * MINUTE, span.to)),
  );
  const stretches = await Promise.all(
    stretchesOf(span, jobs).map(async (stretch) => {
      const day = await readSolved(stretch.job.id);
      const { clock } = day;
      const [from, to] = [
        clock.at(Math.ceil(clock.periodAt(stretch.from))),
        clock.at(Math.floor(clock.periodAt(stretch.to))),
      ];
      const profileId = from < to && reaching(stretch);
      const actuals = profileId
        ? await read(`/schedules/${stretch.job.id}/actuals${query({ profileId, from: iso(from), to: iso(to) })}`).catch(
            (error) => (refusedWith(error, 422) ? undefined : Promise.reject(error)),
          )
        : undefined;
      return /** @type {Stretch} */ ({ ...stretch, day, actuals });
    }),
  );
  const clocks = [
    ...stretches.map(({ day }) => day.clock),
    ...meters.filter(({ start }) => start).map((part) => new Clock(part)),
  ];
  const step = Math.max(
    5,
    clocks.flatMap((one) => [one.step, Math.abs(one.start - span.from) / MINUTE]).reduce(divisor, 60),
  );
  const clock = new Clock({ start: iso(span.from), timeZone, stepMinutes: step });
  return { stretches, meters, clock, periods: Math.ceil(clock.periodAt(span.to)) };
}

/**
 * The schedule in force at an instant, and its periods that have gone by then.
 * @param {Followed} followed
 * @param {number} instant
 */
function at({ stretches }, instant) {
  const stretch = stretches.findLast(({ from, to }) => from <= instant && instant <= to);
  return stretch && { day: stretch.day, t: stretch.day.clock.periodAt(instant) };
}

/**
 * @template T
 * @param {Followed} followed
 * @param {(day: Stretch['day'], period: number) => T | undefined} value
 */
function planned(followed, value) {
  return Array.from({ length: followed.periods }, (_, t) => {
    const place = at(followed, followed.clock.at(t + 0.5));
    return (place && value(place.day, Math.floor(place.t))) ?? null;
  });
}

/**
 * @param {Followed} followed
 * @param {string} id
 * @param {number} instant
 */
function plannedLevel(followed, id, instant) {
  const { day, t = 0 } = at(followed, instant) ?? {};
  const levels = byId(day?.schedule.storages).get(id)?.levelMwh;
  return levels ? levels[Math.floor(t)] + (t % 1) * (levels[Math.ceil(t)] - levels[Math.floor(t)]) : null;
}

/**
 * A meter's reading at an instant. A level is read only at its period's end.
 * @param {Followed} followed
 * @param {{field: string, id: string}} series
 * @param {number} instant
 */
function reading({ meters }, series, instant) {
  const values = meters.map((part) => {
    const t = (instant - Date.parse(part.start ?? '')) / MINUTE / (part.stepMinutes ?? 60);
    return valuesIn(part, series)?.[series.field === 'meteredLevelMwh' ? t - 1 : Math.floor(t)];
  });
  return /** @type {number | null} */ (values.findLast((value) => typeof value === 'number') ?? null);
}

/**
 * What the plant should be doing at this moment, and next.
 * @param {Followed} followed
 * @param {number} now
 */
export function nowFacts(followed, now) {
  const place = at(followed, now);
  const next = followed.stretches
    .flatMap(({ day, from, to }) =>
      switchings(day)
        .events.map((event) => ({ ...event, instant: day.clock.at(event.first), time: day.clock.time(event.first) }))
        .filter(({ instant }) => instant > now && instant >= from && instant < to),
    )
    .filter(({ instant }, _, all) => instant === all[0].instant);
  const { units = [], storages = [] } = place?.day.schedule ?? {};
  const running = units.filter(({ on }) => on[Math.floor(place?.t ?? 0)]).map(({ id }) => id);
  return (
    place &&
    facts([
      ['On now', running.length > 6 ? `${running.length} units` : listed(running) || 'No unit'],
      [
        'Next',
        next[0]?.time ?? 'No change today',
        listed(next.slice(0, 4).map(({ unit, value }) => `${value ? 'start' : 'stop'} ${unit.id}`)),
      ],
      ...storages
        .slice(0, 3)
        .map(
          ({ id }) =>
            /** @type {[string, string, string]} */ ([
              `Level of ${id}`,
              amount(plannedLevel(followed, id, now), 'MWh'),
              'as planned',
            ]),
        ),
    ])
  );
}

/**
 * Who is on when, across the schedules that are in force.
 * @param {Followed} followed
 * @param {number} now
 */
export function unitChart(followed, now) {
  const ids = new Set(followed.stretches.flatMap(({ day }) => day.schedule.units?.map(({ id }) => id) ?? []));
  const row = (/** @type {{id: string}} */ { id }) => {
    const own = new Map(
      followed.stretches.map(({ day }) => {
        const unit = byId(day.schedule.units).get(id);
        return [day, unit && rowOf(day, unit)];
      }),
    );
    const places = planned(followed, (day, t) => ({ row: own.get(day), t }));
    return {
      id,
      values: places.map((place) => place?.row?.values[place.t] ?? 0),
      cell: (/** @type {number} */ t) => places[t]?.row?.cell(places[t].t),
      details: (/** @type {number} */ t) =>
        places[t]?.row?.details(places[t].t) ?? /** @type {[string, string][]} */ ([['State', 'no schedule in force']]),
    };
  };
  const key = hint('A coloured period is on, and its dark part is the share of full output.');
  return (
    ids.size > 0 &&
    paged(
      'units',
      [...ids].map((id) => ({ id })),
      ROWS,
      (page) => matrixChart('Who is on when', followed.clock, page.map(row), key, now),
    )
  );
}

/**
 * Each storage's level, and whatever else has a meter, as planned and as read.
 * @param {Followed} followed
 * @param {Api.System} system
 * @param {number} now
 */
export function meterCharts(followed, { units = [], storages = [] }, now) {
  const { clock, periods, stretches } = followed;
  const edges = Array.from({ length: periods + 1 }, (_, t) => clock.at(t));
  const levels = storages.map(({ id }) => ({
    id: `Level of ${id}`,
    key: keyOf('storage', id),
    plan: edges.map((instant) => plannedLevel(followed, id, instant)),
    read: edges.map((instant) => reading(followed, { field: 'meteredLevelMwh', id }, instant)),
  }));
  const outputs = units.flatMap(({ id }) =>
    Object.entries(METERED)
      .filter(([field]) => followed.meters.some((part) => seriesOf(/** @type {any} */ (part)[field], id)))
      .map(([field, own]) => ({
        id: `${field.slice(7, -2)} of ${id}`,
        key: keyOf('unit', id),
        plan: planned(followed, (day, t) => byId(day.schedule.units).get(id)?.[/** @type {'heatMw'} */ (own)][t]),
        read: edges.slice(1).map((_, t) => reading(followed, { field, id }, clock.at(t + 0.5))),
      })),
  );
  const any = (/** @type {(number | null)[]} */ values) => values.some((value) => value !== null);
  const all = [
    ...levels.filter(({ plan, read }) => any(plan) || any(read)),
    ...outputs.filter(({ read }) => any(read)),
  ];
  const draw = (/** @type {(typeof all)[0]} */ { id, key, plan, read }) => {
    const isLevel = plan.length > periods;
    /** @type {import('../ui/charts/periods.js').Series[]} */
    const series = [
      { name: 'Planned', values: plan, colour: stretches[0]?.day.colourOf(key), line: isLevel ? 'solid' : undefined },
      { name: 'Metered', values: read, colour: INK, line: isLevel ? 'dashed' : 'solid' },
    ];
    return periodChart({
      title: id,
      unit: isLevel ? 'MWh' : 'MW',
      clock,
      levels: isLevel,
      height: 200,
      now,
      series: series.filter(({ values }) => any(values)),
    });
  };
  return all.length > 0 && paged('meters', all, 6, (page) => pair(page.map(draw)));
}

/**
 * The plan beside the meters, over the hours that those cover.
 * @param {Followed} followed
 */
export function actualFigures({ stretches }) {
  const all = stretches.flatMap(({ actuals }) => actuals ?? []);
  const sides = /** @type {const} */ (['planned', 'actual']).map((side) =>
    all.flatMap((actuals) => actuals[side].spans),
  );
  const total = (/** @type {(span: Api.Span) => number} */ of) => sides.map((spans) => sum(spans.map(of)));
  const [[plan, actual], [hours], currency] = [
    total(({ totalCost }) => totalCost),
    total(({ hours }) => hours),
    all[0]?.planned.currency,
  ];
  const ids = [...new Set(sides[1].flatMap(({ units = [] }) => units.map(({ id }) => id)))];
  const row = (/** @type {{id: string}} */ { id }) => [
    id,
    .../** @type {const} */ (['hoursOn', 'heatMwh', 'powerMwh', 'fuelMwh']).map((key) => {
      const [meant, read] = total(({ units }) => byId(units).get(id)?.[key] ?? 0);
      return [number(read), hint(`planned ${number(meant)}`)];
    }),
  ];
  return (
    all.length > 0 && [
      facts([
        ['Planned cost', amount(plan, currency, 0), `of the ${amount(hours, 'h')} that have readings`],
        ['By the meters', amount(actual, currency, 0), 'at the same prices'],
        ['Difference', `${number(actual - plan, 0, 'exceptZero')}\u00a0${currency}`],
      ]),
      warnings(
        all.flatMap((actuals) => actuals.warnings ?? []),
        {},
        false,
      ),
      paged(
        'units',
        ids.map((id) => ({ id })),
        ROWS,
        (page) => table('By the meters', ['Unit', 'Hours on', 'Heat, MWh', 'Power, MWh', 'Fuel, MWh'], page.map(row)),
      ),
    ]
  );
}
