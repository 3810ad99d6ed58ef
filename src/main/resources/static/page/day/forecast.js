import { errorInWords, forecastChart, forecastOf, hasHistory, storedValues } from '../plant/series/forecasts.js';
import { Clock, DAY } from '../ui/clock.js';
import { h, hint, memo } from '../ui/dom.js';
import { asked } from '../ui/state.js';
import { small, tokensOf } from '../ui/words.js';

/**
 * @typedef {import('../plant/series/forecasts.js').Desk} Desk
 * @typedef {import('../plant/series/forecasts.js').Series} Series
 * @typedef {import('../plant/series/forecasts.js').Window} Window
 */

const DAYS_BEFORE = 3;

/**
 * The series that are ticked, of those that the plant still has.
 * @param {{forecast?: string[]}} draft
 * @param {Desk} desk
 */
export const tickedSeries = ({ forecast = [] }, desk) => desk.series.filter(({ name }) => forecast.includes(name));

/**
 * As the request has it: the series is known up to its first gap. Nothing where it has none.
 * @param {Desk} desk
 * @param {Series} series
 * @param {Window} window
 * @param {string} timeZone
 */
async function whereItLacks(desk, series, window, timeZone) {
  const clock = new Clock(window);
  const periods = Math.round((60 * window.hours) / clock.step);
  const stored = await storedValues(desk, series, clock.at(0) - DAYS_BEFORE * DAY, clock.at(periods));
  const gap = Array.from({ length: periods }, (_, t) => stored(clock, t)).indexOf(null);
  const question = { window, timeZone, knownUntil: clock.at(gap), daysBefore: DAYS_BEFORE };
  return gap < 0 ? [] : [await forecastOf(desk, series, question, stored)];
}

/**
 * Offers to forecast each series that lacks values, and draws those that are forecast.
 * @param {Desk} desk
 * @param {{forecast?: string[]}} draft
 */
export function forecastOffer(desk, draft) {
  const answers = asked(
    async (/** @type {{forecast: string[], window: Window, timeZone: string, revision: number}} */ question) => {
      const each = tickedSeries(question, desk).map((series) =>
        whereItLacks(desk, series, question.window, question.timeZone),
      );
      return (await Promise.all(each)).flat();
    },
  );

  /** @param {Series} series */
  function tick({ name, label }) {
    const checked = Boolean(draft.forecast?.includes(name));
    const others = draft.forecast?.filter((other) => other !== name) ?? [];
    const text = `Forecast ${small(label)}, where it has no values`;
    const input = () => (draft.forecast = checked ? others : [...others, name]);
    return h(
      'div',
      { class: 'ticked' },
      h('label', { class: 'label' }, text, h('input', { type: 'checkbox', 'aria-label': text, checked, input })),
    );
  }

  return (/** @type {Window} */ window, /** @type {string} */ timeZone, /** @type {Api.Fault[]} */ faults) => {
    const ticked = tickedSeries(draft, desk);
    const faulty = faults.map(({ pointer }) => tokensOf(pointer).join('.'));
    const offered = desk.series.filter(
      (series) =>
        ticked.includes(series) ||
        (faulty.includes(`profile.${series.name}`) && hasHistory(desk, series, Date.parse(window.start))),
    );
    // Where a forecast is refused, so is the day's preview, which says why.
    const { value, pending } = answers({
      forecast: ticked.map(({ name }) => name),
      window,
      timeZone,
      revision: desk.revision,
    });
    const draw = () => value?.map((shown) => [forecastChart(shown, 'Known', false), hint(errorInWords(shown))]);
    return offered.length > 0 && h('div', { 'aria-busy': pending }, offered.map(tick), memo([value], draw));
  };
}
