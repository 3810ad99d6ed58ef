import { isZone, zoneField } from '../plant/series/zone.js';
import { MOST_PERIODS } from '../schedule/costs.js';
import { dayAfter, instantOf, iso, localOf, MINUTE } from '../ui/clock.js';
import { h } from '../ui/dom.js';
import { field } from '../ui/forms/inputs.js';
import { divisor, least } from '../ui/numbers.js';

/**
 * @typedef {{date?: string, days?: number, from?: string, timeZone?: string}} Span as it is typed
 * @typedef {{stepMinutes?: number, fillGapsHours?: number}} Steps
 */

const MOST_DAYS = 366;
const FINEST = 5;
/** Finer series, such as meters, are not a reason to solve in finer steps. */
const USUAL_FINEST = 15;

/**
 * @param {Span} span
 * @returns {Api.Fault[]}
 */
function faultsIn({ date, days = NaN, timeZone }) {
  return [
    !/^[12]\d{3}-/.test(date ?? '') && { pointer: '/span/date', detail: 'is required' },
    !(Number.isInteger(days) && days >= 1 && days <= MOST_DAYS) && {
      pointer: '/span/days',
      detail: `must be 1 to ${MOST_DAYS}`,
    },
    !isZone(timeZone) && { pointer: '/span/timeZone', detail: 'must be a time zone such as Europe/Copenhagen' },
  ].filter((fault) => fault !== false);
}

/**
 * The window of a span. Unless a step is given, it is the longest that fits the plant's series and the time to begin
 * at. Where that time lies inside a period, the window begins with the period, and `moved` says so.
 * @param {Span} span
 * @param {Steps} steps
 * @param {import('../plant/series/desk.js').Desk} desk
 */
export function windowOf(span, steps, desk) {
  const faults = faultsIn(span);
  const { date = '', days = 1, from = '00:00', timeZone = '' } = span;
  if (faults.length > 0) {
    return { faults };
  }
  const [midnight, wanted, to] = [`${date}T00:00`, `${date}T${from}`, `${dayAfter(date, days)}T00:00`].map((local) =>
    instantOf(local, timeZone),
  );
  const given = desk.series.filter(({ home }) => home === 'seriesId').flatMap((series) => desk.reaches(series));
  const own = Math.max(USUAL_FINEST, least([60, ...given.map(({ layer }) => layer.stepMinutes ?? 60)]));
  const minutes = (wanted - midnight) / MINUTE;
  const fitting = divisor(own, minutes - (minutes % FINEST));
  const automatic = (to - wanted) / MINUTE / fitting <= MOST_PERIODS ? fitting : own;
  const step = Number(steps.stepMinutes) >= FINEST ? Number(steps.stepMinutes) : automatic;
  const start = wanted - (minutes % step) * MINUTE;
  return {
    faults,
    automatic,
    tooLong: (to - start) / MINUTE / step > MOST_PERIODS,
    edges: { from: start, to },
    moved:
      start !== wanted &&
      `It begins at ${localOf(start, timeZone).slice(11)}, with the period of ${step} minutes in which ${from} lies.`,
    window: {
      ...steps,
      start: iso(start),
      hours: (to - start) / (60 * MINUTE),
      stepMinutes: steps.stepMinutes ?? automatic,
    },
  };
}

/**
 * @param {import('../ui/forms/slot.js').Slot} root of the draft
 * @param {number} [automatic] the step that holds while none is given
 */
export function spanFields(root, automatic) {
  const span = root.at('span');
  return h(
    'div',
    { class: 'fields' },
    field(span.at('date'), { type: 'string', format: 'date', title: 'Day' }, true),
    field(span.at('days'), { type: 'integer', title: 'Number of days' }, true),
    field(span.at('from'), {
      type: 'string',
      format: 'time',
      description: 'To plan the rest of a day. Left empty: from midnight.',
    }),
    field(root.at('window').at('stepMinutes'), {
      type: 'integer',
      placeholder: String(automatic ?? ''),
      description: 'Left empty: what fits the series and the time to begin at.',
    }),
    zoneField(span.at('timeZone')),
  );
}

/** @param {NonNullable<Api.Options['rolling']>} rolling */
export const rollingInWords = ({ keepHours = 24, lookAheadHours = 24 }) =>
  `It is solved ${keepHours} hours at a time, each looking ${lookAheadHours} hours further, as any span of more than ${MOST_PERIODS} periods must be. “Rolling” under the options changes those hours.`;
