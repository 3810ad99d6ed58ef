import { card, h, hint } from '../dom.js';
import { amount, listed } from '../format.js';
import { matters, runs, seriesOf } from '../numbers.js';

/** Lines of 10-point print that surely fit in a column of A4 or Letter, under the heading. */
const LINES_A_COLUMN = 42;
const MOST_UNFOLDED = 120;

/**
 * Every start and stop in order of time. Before the first period stands the initial state, or in a cyclic day the last.
 * @param {import('./day.js').Day} day
 */
function switchings({ schedule: { units = [] }, initialState }) {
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
 * Prints the list alone, in as many columns and as small as one page needs.
 * @param {HTMLElement} list
 */
function printSheet(list) {
  const lines = 1.2 * list.querySelectorAll('span, h3').length;
  const columns = Math.ceil(Math.sqrt(lines / LINES_A_COLUMN));
  list.style.setProperty('--columns', String(columns));
  list.style.setProperty(
    '--size',
    `${Math.max(5, Math.min(12, 20 / columns, (10 * columns * LINES_A_COLUMN) / lines))}pt`,
  );
  list.closest('details')?.setAttribute('open', '');
  document.body.classList.add('one-sheet');
  addEventListener('afterprint', () => document.body.classList.remove('one-sheet'), { once: true });
  print();
}

/** @param {import('./day.js').Day} day */
export function orderSection(day) {
  const { system, schedule, clock, name } = day;
  const { running, events } = switchings(day);
  const order = (/** @type {(typeof events)[0]} */ { unit, value, first, end }) => {
    const [mw, of] =
      unit.powerMw[first] > 0 || !matters(unit.heatMw[first])
        ? [unit.powerMw[first], 'MW']
        : [unit.heatMw[first], 'MW heat'];
    const until = end < unit.on.length ? `, until ${clock.after(end, first)}` : '';
    const load = matters(mw) ? `at ${amount(mw, of)}` : 'on standby';
    return h('span', {}, value ? h('b', {}, 'Start ') : 'Stop ', unit.id, value && ` ${load}${until}`);
  };
  const lines = runs(events.map(({ first }) => first)).flatMap(({ value: t, first, end }) => [
    clock.dated && (first === 0 || clock.date(t) !== clock.date(events[first - 1].first)) && h('h3', {}, clock.day(t)),
    h('p', {}, h('b', {}, clock.time(t), clock.offsetNote(t)), events.slice(first, end).map(order)),
  ]);
  const list = h('div', { class: 'orders' }, lines);
  const long = h('details', {}, h('summary', {}, `Show all ${events.length}`));
  if (events.length > MOST_UNFOLDED) {
    long.append(list);
  }
  return (
    Boolean(schedule.units?.length) &&
    card(
      'Starts and stops',
      hint(
        [...new Set([system.name, name]), clock.day(), clock.dated && `times in ${clock.zone}`]
          .filter(Boolean)
          .join(' · '),
      ),
      h(
        'p',
        {},
        `Running beforehand: ${listed(running.map(({ id }) => id)) || 'none'}.`,
        events.length === 0 && ' No unit starts or stops.',
      ),
      events.length > MOST_UNFOLDED ? long : list,
      h('div', { class: 'controls' }, h('button', { click: () => printSheet(list) }, 'Print for the control room')),
    )
  );
}
