import { read } from '../api.js';
import { legend } from '../charts/chart.js';
import { BLUE, GREY, ORANGE } from '../charts/colours.js';
import { matrixChart } from '../charts/matrix.js';
import { Clock } from '../clock.js';
import { card, facts, fill, h, heading, hint, link, table } from '../dom.js';
import { amount, jobName, number } from '../format.js';
import { byId, largestFirst, matters, sum } from '../numbers.js';
import { costName, energyIn } from '../schedule/costs.js';
import { totalsOf, unitColumns } from '../schedule/units.js';
import { paged } from '../widgets.js';
import { diagnosisCard } from './diagnosis.js';
import { dispatchCards } from './dispatches.js';
import { followed } from './progress.js';
import { hasSchedule, readSolved } from './solved.js';

/** @typedef {import('../schedule/day.js').Day} Day */

const ROWS = 30;
const STATES = [
  { name: 'On in A only', colour: ORANGE },
  { name: 'On in B only', colour: BLUE },
  { name: 'On in both', colour: GREY },
];

/**
 * @param {number} value
 * @param {number} digits
 */
const signed = (value, digits) => number(value, digits, 'exceptZero');

/** @param {Api.Schedule[]} schedules */
function differenceCard([a, b]) {
  const more = b.totalCost - a.totalCost;
  const proven = a.totalCost < b.bound || b.totalCost < a.bound;
  const oneCurrency = a.currency === b.currency;
  const headings = Object.keys({ ...a.costs, ...b.costs }).filter(
    (part) => matters(a.costs[part]) || matters(b.costs[part]),
  );
  /** @type {(name: string, digits: number, of: (schedule: Api.Schedule) => number, subtracts?: boolean) => string[]} */
  const row = (name, digits, of, subtracts = true) => [
    name,
    number(of(a), digits),
    number(of(b), digits),
    subtracts ? signed(of(b) - of(a), digits) : '–',
  ];
  const percent = matters(a.totalCost) ? `${signed((100 * more) / Math.abs(a.totalCost), 2)}\u00a0%` : '';
  return card(
    'Difference',
    h(
      'div',
      { class: 'pair' },
      facts([
        ['A costs', amount(a.totalCost, a.currency, 0)],
        ['B costs', amount(b.totalCost, b.currency, 0)],
        oneCurrency && [
          more < 0 ? 'B saves' : 'B costs more by',
          amount(Math.abs(more), b.currency, 0),
          proven || !matters(more) ? percent : `${percent}, which is within the gaps`,
        ],
      ]),
      table(
        'Totals',
        ['', 'A', 'B', 'B − A'],
        [
          ...headings.map((part) => row(costName(part), 0, ({ costs }) => costs[part] ?? 0, oneCurrency)),
          row('CO₂ emitted, t', 1, ({ co2Tonnes }) => co2Tonnes),
          row('Dumped heat, MWh', 1, (one) =>
            energyIn(
              one,
              (one.zones ?? []).map(({ dumpedMw }) => dumpedMw),
            ),
          ),
          row('Number of starts', 0, ({ units = [] }) => sum(units.map(({ starts }) => starts))),
        ],
      ),
    ),
  );
}

/**
 * Who is on in one and not in the other, over the periods of B, where A has that time too.
 * @param {Day[]} days
 * @param {{id: string, runs: (Api.UnitSchedule | undefined)[]}[]} units
 */
function switchChart([a, b], units) {
  const inA = (b.schedule.units?.[0]?.on ?? []).map((_, t) =>
    Math.floor(((b.clock.start - a.clock.start) / 60_000 + t * b.clock.step) / a.clock.step),
  );
  const rows = units.map(({ id, runs: [first, second] }) => {
    const values = inA.map((at, t) => Number(first?.on[at] ?? false) + 2 * Number(second?.on[t] ?? false));
    return {
      id,
      values,
      cell: (/** @type {number} */ t) => (values[t] ? { ...STATES[values[t] - 1], share: 1 } : undefined),
      details: (/** @type {number} */ t) =>
        /** @type {[string, string][]} */ ([['State', STATES[values[t] - 1]?.name ?? 'Off in both']]),
    };
  });
  const covered = inA.length > 0 && inA.every((at) => a.schedule.units?.[0]?.on[at] !== undefined);
  return covered && matrixChart('Who is on in which', b.clock, rows, legend(STATES));
}

/** @param {Day[]} days */
function unitCard(days) {
  const lists = days.map(({ schedule }) => byId(schedule.units));
  const all = [...new Set(lists.flatMap((list) => [...list.keys()]))].map((id) => {
    const runs = lists.map((list) => list.get(id));
    return { id, runs, totals: runs.map((run, i) => run && totalsOf(days[i], run)) };
  });
  const change = (/** @type {(typeof all)[0]} */ { totals: [a, b] }, /** @type {keyof NonNullable<typeof a>} */ key) =>
    (b?.[key] ?? 0) - (a?.[key] ?? 0);
  const columns = unitColumns(days[1].schedule.currency).filter(({ key }) => key !== 'heatCost');
  const show = (/** @type {typeof all} */ page) =>
    h(
      'div',
      {},
      switchChart(days, page),
      table(
        'Each unit’s totals',
        ['Unit', ...columns.map(({ name }) => name)],
        page.map((unit) => [
          unit.id,
          ...columns.map(({ key, digits }) => {
            const known = unit.totals.every((totals) => !totals || totals[key] !== undefined);
            const text = known ? signed(change(unit, key), digits) : '';
            return [number(unit.totals[1]?.[key], digits), /[1-9]/.test(text) && h('small', {}, text)];
          }),
        ]),
      ),
      hint('The figures are those of B, with their change from A below.'),
    );
  const units = all.length > ROWS ? largestFirst(all, (unit) => Math.abs(change(unit, 'hours'))) : all;
  return all.length > 0 && card('Units', paged('units', units, ROWS, show));
}

/**
 * Two schedules side by side. It waits for one that is still being solved.
 * @type {import('../app.js').View}
 */
export async function compareView(root, signal, _, query) {
  /** @type {Api.Job[]} */
  const jobs = await Promise.all(
    ['a', 'b'].map((side) => read(`/jobs/${encodeURIComponent(query.get(side) ?? '')}`, signal)),
  );
  const sides = jobs.map((job, i) =>
    h('span', { class: 'side' }, `${'AB'[i]}: `, h('a', { href: `#/jobs/${job.id}` }, jobName(job, true))),
  );
  const top = (/** @type {import('../dom.js').Child[]} */ ...actions) => [heading('Comparison', sides, actions)];
  for (const waiting of jobs) {
    const job = await followed(waiting, root, top, signal);
    if (!hasSchedule(job)) {
      const { profile } = await read(`/schedules/${job.id}/request`, signal);
      fill(root, top(link('Back to A', `#/jobs/${jobs[0].id}/units`)), diagnosisCard(job, new Clock(profile)));
      return;
    }
  }
  const days = await Promise.all(jobs.map(async ({ id }, i) => ({ ...(await readSolved(id, signal)), name: 'AB'[i] })));
  fill(
    root,
    top(link('Open B', `#/jobs/${jobs[1].id}`), link('Swap', `#/compare?a=${jobs[1].id}&b=${jobs[0].id}`)),
    differenceCard(days.map(({ schedule }) => schedule)),
    unitCard(days),
    dispatchCards(days),
  );
}
