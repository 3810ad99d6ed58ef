import { diagnosisCard } from '../job/diagnosis.js';
import { hasSchedule, jobLink } from '../job/list.js';
import { Progress } from '../job/progress.js';
import { read } from '../ui/api.js';
import { legend } from '../ui/charts/chart.js';
import { BLUE, GREY, ORANGE } from '../ui/charts/colours.js';
import { matrixChart } from '../ui/charts/matrix.js';
import { Clock, iso } from '../ui/clock.js';
import { card, facts, h, heading, hint, link, notice, pair, table } from '../ui/dom.js';
import { amount, number } from '../ui/format.js';
import { byId, largestFirst, matters } from '../ui/numbers.js';
import { paged, Task } from '../ui/widgets.js';
import { alarms, costName, isLong, startsOf } from './costs.js';
import { readSolved, readSummary } from './day.js';
import { dispatchCards } from './dispatches.js';
import { totalsOf, unitColumns } from './units.js';

/** @typedef {{day: import('./day.js').Day & {name: string}, first: number, end: number, summary: Api.Span}} Side the periods that are compared */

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

/** @param {Side} side */
const isWhole = ({ day, first, end }) => end - first === day.periods;

/** @param {Side} side */
const clockOf = ({ day, first }) => Object.assign(new Clock(day.profile), { start: day.clock.at(first) });

/**
 * A side's schedule with only the compared periods in its balances.
 * @param {Side} side
 */
function compared(side) {
  const { day, first, end } = side;
  const part = (/** @type {typeof day.power} */ { id, terms, load }) => ({
    id,
    terms: terms.map((term) => ({ ...term, values: term.values.slice(first, end) })),
    load: load.slice(first, end),
  });
  return { ...day, clock: clockOf(side), power: part(day.power), heat: day.heat.map(part) };
}

/**
 * Two schedules over the hours that they share, or where they share none, each as a whole.
 * @param {Side['day'][]} days
 * @returns {Promise<Side[]>}
 */
function sidesOf(days) {
  const [a, b] = days;
  const edges = Array.from({ length: b.periods + 1 }, (_, t) => b.clock.at(t)).filter((instant) => {
    const t = a.clock.periodAt(instant);
    return a.clock.dated && b.clock.dated && Number.isInteger(t) && t >= 0 && t <= a.periods;
  });
  const [from, to] = [edges[0], edges[edges.length - 1]];
  return Promise.all(
    days.map(async (day) => {
      const [first, end] = from < to ? [day.clock.periodAt(from), day.clock.periodAt(to)] : [0, day.periods];
      const whole = end - first === day.periods && day.summary;
      return {
        day,
        first,
        end,
        summary: whole || (await readSummary(day.schedule.id ?? '', { from: iso(from), to: iso(to) }))[0],
      };
    }),
  );
}

/**
 * What else than cost tells the two apart.
 * @param {Side[]} sides
 */
function caveats(sides) {
  const [a, b] = sides.map(
    ({ day, first, end }) =>
      new Map(day.schedule.storages?.map(({ id, levelMwh }) => [id, levelMwh[end] - levelMwh[first]])),
  );
  const moved = [...a].filter(([id, gain]) => Math.abs(gain - (b.get(id) ?? gain)) > 0.05);
  return [
    ...sides.flatMap(({ day }) => alarms(day.schedule).map((text) => `${day.name}: ${text}`)),
    ...moved.map(
      ([id, gain]) =>
        `The level of ${id} changes by ${signed(gain, 1)} MWh in A, and by ${signed(b.get(id) ?? 0, 1)} MWh in B.`,
    ),
  ];
}

/** @param {Side[]} sides */
function differenceCard(sides) {
  const [a, b] = sides.map(({ summary }) => summary);
  const [first, second] = sides.map(({ day }) => day.schedule);
  const more = b.totalCost - a.totalCost;
  const whole = sides.every(isWhole);
  const proven =
    !whole || first.totalCost < (second.bound ?? -Infinity) || second.totalCost < (first.bound ?? -Infinity);
  const oneLength = !matters(a.hours - b.hours);
  const comparable = oneLength && first.currency === second.currency;
  const spans = sides.map(({ day, first, end }) => day.clock.spanName(first, end));
  /** @type {(name: string, digits: number, of: (side: Side) => number, subtracts?: boolean) => string[]} */
  const row = (name, digits, of, subtracts = oneLength) => [
    name,
    ...sides.map((side) => number(of(side), digits)),
    subtracts ? signed(of(sides[1]) - of(sides[0]), digits) : '–',
  ];
  const cost =
    (/** @type {string} */ part) =>
    (/** @type {Side} */ { summary }) =>
      /** @type {Record<string, number>} */ (summary.costs)[part] ?? 0;
  const parts = Object.keys({ ...a.costs, ...b.costs }).filter((part) => sides.map(cost(part)).some(matters));
  const percent = matters(a.totalCost) ? `${signed((100 * more) / Math.abs(a.totalCost), 2)}\u00a0%` : '';
  const notes = caveats(sides);
  const currencies = [...new Set([first.currency, second.currency])].join(' and ');
  return card(
    'Difference',
    !whole && h('p', {}, 'Over the hours that both have: ', h('b', {}, spans[1]), '.'),
    !oneLength &&
      notice(
        `They cover ${amount(a.hours, 'h')} and ${amount(b.hours, 'h')} and share none, so their costs cannot be compared.`,
      ),
    whole &&
      oneLength &&
      spans[0] !== spans[1] &&
      notice('They are of different times, so loads and prices may make the difference.'),
    notes.length > 0 && notice(notes.join(' ')),
    pair(
      facts([
        ['A costs', amount(a.totalCost, first.currency, 0)],
        ['B costs', amount(b.totalCost, second.currency, 0)],
        comparable && [
          more < 0 ? 'B saves' : 'B costs more by',
          amount(Math.abs(more), second.currency, 0),
          proven || !matters(more) ? percent : `${percent}, which is within the gaps`,
        ],
      ]),
      table(
        'Totals',
        ['', 'A', 'B', 'B − A'],
        [
          ...parts.map((part) => row(`${costName(part)}, ${currencies}`, 0, cost(part), comparable)),
          row('CO₂ emitted, t', 1, ({ summary }) => summary.co2Tonnes),
          row('Dumped heat, MWh', 1, ({ summary }) => summary.dumpedHeatMwh ?? 0),
          row('Number of starts', 0, ({ summary }) => startsOf(summary.units)),
        ],
      ),
    ),
  );
}

/**
 * Who is on in one and not in the other, in B's periods.
 * @param {Side[]} sides
 * @param {{id: string, runs: (Api.UnitSchedule | undefined)[]}[]} units
 */
function switchChart([a, b], units) {
  const { clock } = b.day;
  const inA = Array.from(
    { length: b.end - b.first },
    (_, t) => a.first + Math.floor((t * clock.step) / a.day.clock.step),
  );
  const rows = units.map(({ id, runs: [first, second] }) => {
    const values = inA.map((at, t) => Number(first?.on[at] ?? false) + 2 * Number(second?.on[b.first + t] ?? false));
    return {
      id,
      values,
      cell: (/** @type {number} */ t) => (values[t] ? { ...STATES[values[t] - 1], share: 1 } : undefined),
      details: (/** @type {number} */ t) =>
        /** @type {[string, string][]} */ ([['State', STATES[values[t] - 1]?.name ?? 'Off in both']]),
    };
  });
  return (
    !matters(a.summary.hours - b.summary.hours) && matrixChart('Who is on in which', clockOf(b), rows, legend(STATES))
  );
}

/** @param {Side[]} sides */
function unitCard(sides) {
  const lists = sides.map(({ day }) => byId(day.schedule.units));
  const all = [...new Set(lists.flatMap((list) => [...list.keys()]))].map((id) => {
    const runs = lists.map((list) => list.get(id));
    return { id, runs, totals: runs.map((run, i) => run && totalsOf(sides[i].day, run, sides[i])) };
  });
  const change = (/** @type {(typeof all)[0]} */ { totals: [a, b] }, /** @type {keyof NonNullable<typeof a>} */ key) =>
    (b?.[key] ?? 0) - (a?.[key] ?? 0);
  const columns = unitColumns(sides[1].day.schedule.currency).filter(({ key }) => key !== 'heatCost');
  const cells = (/** @type {(typeof all)[0]} */ unit) =>
    columns.map(({ key, digits }) => {
      const known = unit.totals.every((totals) => !totals || totals[key] !== undefined);
      const text = known ? signed(change(unit, key), digits) : '';
      return [number(unit.totals[1]?.[key], digits), /[1-9]/.test(text) && h('small', {}, text)];
    });
  const show = (/** @type {typeof all} */ page) => [
    !sides.some(({ day }) => isLong(day)) && switchChart(sides, page),
    table(
      'Each unit’s totals',
      ['Unit', ...columns.map(({ name }) => name)],
      page.map((unit) => [unit.id, ...cells(unit)]),
    ),
    hint('The figures are those of B, with their change from A below.'),
  ];
  const units = all.length > ROWS ? largestFirst(all, (unit) => Math.abs(change(unit, 'hoursOn'))) : all;
  return all.length > 0 && card('Units', paged('units', units, ROWS, show));
}

/**
 * In the place of charts of every period, where they are of the same times and in one currency.
 * @param {Side[]} sides
 */
async function monthCard(sides) {
  const [a, b] = await Promise.all(
    sides.map((side) => {
      const { day, first, end } = side;
      const part = isWhole(side) ? {} : { from: iso(day.clock.at(first)), to: iso(day.clock.at(end)) };
      return readSummary(day.schedule.id ?? '', { ...part, by: 'MONTH' });
    }),
  );
  const [{ schedule, clock }, other] = sides.map(({ day }) => day);
  const alike = a.length === b.length && a.every(({ start }, i) => start === b[i].start);
  const row = (/** @type {Api.Span} */ { period, totalCost }, /** @type {number} */ i) => [
    clock.dated ? clock.date(period).slice(0, 7) : i + 1,
    number(totalCost, 0),
    number(b[i].totalCost, 0),
    signed(b[i].totalCost - totalCost, 0),
  ];
  return (
    alike &&
    schedule.currency === other.schedule.currency &&
    card('Months', table(`Cost by month, ${schedule.currency}`, ['Month', 'A', 'B', 'B − A'], a.map(row)))
  );
}

/**
 * Two schedules side by side. It waits for one that is still being solved.
 * @type {import('../app.js').View}
 */
export async function compareView({ query, meanwhile }) {
  /** @type {Api.Job[]} */
  const jobs = await Promise.all(['a', 'b'].map((side) => read(`/jobs/${encodeURIComponent(query.get(side) ?? '')}`)));
  const [a, b] = jobs.map(({ id }) => id);
  const task = new Task();
  /** @type {() => {buttons?: Child, content?: Child}} */
  let body = () => ({});

  async function result() {
    for (const progress of jobs.map((job) => new Progress(job))) {
      body = () => ({ buttons: progress.cancelButton(task), content: progress.card() });
      const job = await progress.ended();
      if (!hasSchedule(job)) {
        const clock = new Clock((await read(`/schedules/${job.id}/request`)).profile);
        body = () => ({ buttons: link('Back to A', `#/jobs/${a}/units`), content: diagnosisCard(job, clock) });
        return;
      }
    }
    const days = await Promise.all(jobs.map(async ({ id }, i) => ({ ...(await readSolved(id)), name: 'AB'[i] })));
    const sides = await sidesOf(days);
    const content = [
      differenceCard(sides),
      unitCard(sides),
      days.some(isLong) ? await monthCard(sides) : dispatchCards(sides.map(compared)),
    ];
    body = () => ({ buttons: [link('Open B', `#/jobs/${b}`), link('Swap', `#/compare?a=${b}&b=${a}`)], content });
  }
  await (jobs.every(({ finishedAt }) => finishedAt) ? result() : meanwhile(result()));

  return () => {
    const { buttons, content } = body();
    const sides = jobs.map((job, i) => h('span', { class: 'side' }, `${'AB'[i]}: `, jobLink(job)));
    return [heading('Comparison', sides, buttons), task.report(), content];
  };
}
