import { built, card, controls, h, live, memo, select } from '../ui/dom.js';
import { amount, listed, moment } from '../ui/format.js';
import { matters, runs, seriesOf } from '../ui/numbers.js';
import { folded, Task } from '../ui/widgets.js';

/** What A4 and Letter both hold inside their margins, in pixels. */
const SHEET = { width: 690, height: 930 };
const SMALLEST_POINTS = 4;
const MOST_UNFOLDED = 120;

/**
 * Every start and stop in order of time. Before the first period stands the initial state, or in a cyclic day the last.
 * @param {import('./day.js').Day} day
 */
export function switchings({ schedule: { units = [] }, initialState }) {
  const wasOn = (/** @type {Api.UnitSchedule} */ { id, on }) =>
    initialState ? (seriesOf(initialState.units, id)?.on ?? false) : on[on.length - 1];
  const events = units.flatMap((unit) =>
    runs(unit.on)
      .filter(({ value, first }) => first > 0 || value !== wasOn(unit))
      .map((run) => ({ unit, ...run })),
  );
  return {
    running: units.filter(wasOn),
    events: events.sort((a, b) => a.first - b.first || Number(a.value) - Number(b.value)),
  };
}

/**
 * When each slow start ends, and how long the unit then runs.
 * @param {import('./day.js').Day} day
 */
function arrivals({ schedule: { units = [] }, initialState }) {
  return units.flatMap((unit) => {
    const { on, starting = [] } = unit;
    return runs(on.map((running, t) => running && !starting[t]))
      .filter(({ value, first }) => value && (first > 0 || !initialState) && starting.at(first - 1))
      .map((run) => ({ unit, ...run, arrives: true }));
  });
}

/**
 * Prints a copy of the list alone, in the largest type and the fewest columns with which it is measured to fit one page.
 * @param {Drawn} content
 */
function printSheet(content) {
  document.querySelector('.one-sheet')?.remove();
  const sheet = document.body.appendChild(Object.assign(built(content), { className: 'one-sheet' }));
  sheet.style.width = `${SHEET.width}px`;
  for (let points = 12; points >= SMALLEST_POINTS; points -= 0.5) {
    for (let columns = 1; columns * points <= 26; columns++) {
      sheet.style.fontSize = `${points}pt`;
      sheet.style.setProperty('--columns', String(columns));
      if (sheet.offsetHeight <= SHEET.height) {
        ['afterprint', 'hashchange'].forEach((type) => addEventListener(type, () => sheet.remove(), { once: true }));
        return print();
      }
    }
  }
  sheet.remove();
  throw new Error('These are too many for one sheet. Choose one day.');
}

/**
 * The orders of some periods, under lines that say which schedule and span they are of.
 * @param {import('./day.js').Day} day
 * @param {number} from
 * @param {number} to
 */
function orders(day, from, to) {
  const { system, schedule, clock, name } = day;
  const [job, all] = [day.job?.(), switchings(day)];
  const events = [...all.events, ...arrivals(day)]
    .filter(({ first }) => first >= from && first < to)
    .sort((a, b) => a.first - b.first);
  const running = from === 0 ? all.running : (schedule.units ?? []).filter(({ on }) => on[from - 1]);
  const order = (/** @type {(typeof events)[0]} */ event) => {
    const { unit, value, first, end } = event;
    if (value && unit.starting?.[first]) {
      const loaded = unit.starting.indexOf(false, first);
      return h(
        'span',
        {},
        h('b', {}, 'Light '),
        unit.id,
        `, at load ${loaded < 0 ? 'after the schedule ends' : clock.after(loaded, first)}`,
      );
    }
    const [mw, of] =
      unit.powerMw[first] > 0 || !matters(unit.heatMw[first])
        ? [unit.powerMw[first], 'MW']
        : [unit.heatMw[first], 'MW heat'];
    const until = end < unit.on.length ? `, until ${clock.after(end, first)}` : '';
    const load = matters(mw) ? `at ${amount(mw, of)}` : 'on standby';
    if ('arrives' in event) {
      return h('span', {}, unit.id, h('b', {}, ' is at load'), `: ${amount(mw, of)}${until}`);
    }
    return h('span', {}, value ? h('b', {}, 'Start ') : 'Stop ', unit.id, value && ` ${load}${until}`);
  };
  const lines = runs(events.map(({ first }) => first)).flatMap(({ value: t, first, end }) => [
    clock.dated && (first === 0 || clock.date(t) !== clock.date(events[first - 1].first)) && h('h3', {}, clock.day(t)),
    h('p', {}, h('b', {}, clock.time(t), clock.offsetNote(t)), events.slice(first, end).map(order)),
  ]);
  const which = [
    ...new Set([system.name, job?.name ?? name]),
    job && `schedule ${job.id.slice(0, 8)}, solved ${moment(job.createdAt)}`,
    job?.systemId && (job.inForce ? 'put in force' : 'not in force'),
  ];
  const head = [
    h(
      'p',
      { class: 'which' },
      h('b', {}, clock.spanName(from, to)),
      clock.dated && ` (${clock.zone})`,
      h('br'),
      which.filter(Boolean).join(' · '),
    ),
    h(
      'p',
      {},
      `Running beforehand: ${listed(running.map(({ id, starting }) => (starting?.[from] ? `${id} (in its start)` : id))) || 'none'}.`,
      events.length === 0 && ' No unit starts or stops.',
    ),
  ];
  return { head, list: h('div', { class: 'orders' }, lines), count: events.length };
}

/** @param {import('./day.js').Day} day */
export function orderSection(day) {
  const { clock, periods } = day;
  const days = runs(Array.from({ length: periods }, (_, t) => clock.dated && clock.date(t)));
  const spans = [{ first: 0, end: periods }, ...days];
  /** @type {[number, string][]} */
  const options = spans.map(({ first }, i) => [i, i === 0 ? 'All days' : String(clock.day(first))]);
  const task = new Task();
  let chosen = 0;
  const current = () => orders(day, spans[chosen].first, spans[chosen].end);
  function shown() {
    const { head, list, count } = current();
    return [head, count > MOST_UNFOLDED ? folded(`Show all ${count}`, () => list) : list];
  }
  function printed() {
    const { head, list } = current();
    printSheet(h('div', {}, h('h2', {}, 'Starts and stops'), head, list));
  }
  const draw = () => [
    memo([chosen, day.job?.()], shown),
    controls(
      days.length > 1 && select('Days to list', options, chosen, (i) => (chosen = i)),
      task.button('Print for the control room', printed),
    ),
    task.report(),
  ];
  return Boolean(day.schedule.units?.length) && card('Starts and stops', live(draw));
}
