import { iso } from '../ui/clock.js';
import { button, card, controls, facts, h, live, memo, select } from '../ui/dom.js';
import { amount, number } from '../ui/format.js';
import { byId } from '../ui/numbers.js';
import { startsOf } from './costs.js';
import { dayOf } from './day.js';

/** @typedef {import('./day.js').Day} Day */

/**
 * A document with each of its series cut to some periods. Levels have one value more.
 * @template T
 * @param {T} document
 * @param {number} periods
 * @param {number} first
 * @param {number} end
 * @returns {T}
 */
function cut(document, periods, first, end) {
  /** @type {(value: any) => any} */
  const part = (value) => {
    if (!Array.isArray(value)) {
      return value && typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, part(inner)]))
        : value;
    }
    const isSeries = value.length >= periods && value[0]?.id === undefined;
    return isSeries ? value.slice(first, end + value.length - periods) : value.map(part);
  };
  return part(document);
}

/**
 * One day of a long schedule, as a schedule of its own.
 * @param {Day} whole
 * @param {Api.Span[]} days
 * @param {number} index
 */
function dayAt(whole, days, index) {
  const { system, options, schedule, clock, periods } = whole;
  const [first, end] = [days[index].period, days[index + 1]?.period ?? periods];
  const profile = cut(whole.profile, periods, first, end);
  const placed = clock.dated && { start: iso(clock.at(first)), timeZone: clock.zone };
  const units = Object.fromEntries(schedule.units?.map(({ id, on }) => [id, { on: on[first - 1] }]) ?? []);
  const designs = byId(system.constraints);
  const constraints = schedule.constraints?.filter(({ id }) => designs.get(id)?.per === 'PERIOD');
  const day = dayOf(
    { system, options, profile: { ...profile, ...placed }, initialState: first > 0 ? { units } : whole.initialState },
    cut({ ...schedule, constraints, overloads: [] }, periods, first, end),
    days[index],
  );
  day.clock.offsetAt = clock.offsetAt;
  return { ...day, job: whole.job, colourOf: whole.colourOf };
}

/**
 * @param {Day} whole
 * @param {Api.Span[]} days
 * @param {(day: Day) => Child} draw
 */
export function oneDaySection(whole, days, draw) {
  let chosen = 0;
  /** @type {[number, string][]} */
  const names = days.map(({ period }, i) => [i, whole.clock.day(period) ?? `Day ${i + 1}`]);
  const shown = () => {
    const { totalCost, co2Tonnes, units = [] } = days[chosen];
    return [
      facts([
        ['Cost of the day', amount(totalCost, whole.schedule.currency, 0)],
        ['CO₂', amount(co2Tonnes, 't')],
        ['Starts', number(startsOf(units), 0)],
      ]),
      h('div', { key: chosen }, draw(dayAt(whole, days, chosen))),
    ];
  };
  return card(
    'One day',
    live(() => [
      controls(
        button('Day before', () => chosen--, { disabled: chosen === 0 }),
        select('Day to show', names, chosen, (index) => (chosen = index)),
        button('Day after', () => chosen++, { disabled: chosen === days.length - 1 }),
      ),
      memo([chosen], shown),
    ]),
  );
}
