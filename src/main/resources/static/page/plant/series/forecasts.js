import { post } from '../../ui/api.js';
import { BLUE, GREY, INK } from '../../ui/charts/colours.js';
import { periodChart } from '../../ui/charts/periods.js';
import { Clock, DAY, dayAfter, instantOf, iso, MINUTE } from '../../ui/clock.js';
import { card, h, hint, memo } from '../../ui/dom.js';
import { dayName, listed, number } from '../../ui/format.js';
import { access } from '../../ui/key.js';
import { least, most, sum } from '../../ui/numbers.js';
import { asked } from '../../ui/state.js';
import { problem, warnings } from '../../ui/widgets.js';
import { valuesIn } from './kinds.js';

/**
 * @typedef {import('./desk.js').Desk} Desk
 * @typedef {import('./kinds.js').Series} Series
 * @typedef {{start: string, hours: number, stepMinutes?: number, fillGapsHours?: number}} Window
 * @typedef {{series: Series, forecast: Api.Forecast, clock: Clock, before: number, known: (number | null)[]}} Shown
 *   `known` has the series' own values, in `before` periods before the window and then in the window
 */

const FINEST = 5 * MINUTE;
const LOADS = ['heatLoadMw', 'electricLoadMw'];
const MOST_LOADS = 4;

/**
 * Whether a series begins early enough to be forecast at an instant.
 * @param {Desk} desk
 * @param {Series} series
 * @param {number} instant
 */
export const hasHistory = (desk, series, instant) =>
  least(desk.reaches(series).map(({ from }) => Date.parse(from))) <= instant - 7 * DAY;

/**
 * The stored values of a series between two instants, as a mean for any period.
 * @param {Desk} desk
 * @param {Series} series
 * @param {number} from
 * @param {number} to
 */
export async function storedValues(desk, series, from, to) {
  const parts = await Promise.all(desk.reaches(series).map(({ layer }) => desk.part(layer.id, from, to)));
  const layers = parts.map((part) => ({ clock: new Clock(part), values: valuesIn(part, series) ?? [] })).reverse();
  const at = (/** @type {number} */ instant) =>
    layers
      .map(({ clock, values }) => values[Math.floor(clock.periodAt(instant))])
      .find((value) => typeof value === 'number');
  return (/** @type {Clock} */ clock, /** @type {number} */ t) => {
    const length = Math.ceil((clock.step * MINUTE) / FINEST);
    const given = Array.from({ length }, (_, i) => at(clock.at(t) + i * FINEST) ?? []).flat();
    return given.length > 0 ? sum(given) / given.length : null;
  };
}

/**
 * @param {Desk} desk
 * @param {Series} series
 * @param {{window: Window, timeZone: string, knownUntil: number, daysBefore: number}} question
 * @param {Awaited<ReturnType<typeof storedValues>>} stored
 * @returns {Promise<Shown>}
 */
export async function forecastOf(desk, series, { window, timeZone, knownUntil, daysBefore }, stored) {
  /** @type {Api.Forecast} */
  const forecast = await post('/forecasts', {
    layers: desk.layers,
    profile: { timeZone },
    window,
    series: [series.name],
    knownUntil: iso(knownUntil),
  });
  const own = new Clock(forecast.profile);
  const before = Math.round((daysBefore * 1440) / own.step);
  const clock = new Clock({ ...forecast.profile, start: iso(own.at(-before)) });
  const length = before + (valuesIn(forecast.profile, series)?.length ?? 0);
  return { series, forecast, clock, before, known: Array.from({ length }, (_, t) => stored(clock, t)) };
}

/**
 * @param {Shown} shown
 * @param {string} knownName what the series' own values are called
 * @param {boolean} overKnown whether the forecast is drawn also where there are such values
 */
export function forecastChart({ series, forecast, clock, before, known }, knownName, overKnown) {
  const edge = (/** @type {Api.Profile} */ part) =>
    known.map((value, t) =>
      t < before || (value !== null && !overKnown) ? null : Number(valuesIn(part, series)?.[t - before]),
    );
  return periodChart({
    title: `Forecast of ${series.label.replace(/^./, (letter) => letter.toLowerCase())}`,
    unit: series.unit,
    clock,
    height: 220,
    series: [
      { name: knownName, values: known, colour: INK, line: 'solid' },
      { name: 'Forecast', values: edge(forecast.profile), colour: BLUE, line: 'solid' },
      { name: 'Band, low', values: edge(forecast.low), colour: GREY, line: 'dashed' },
      { name: 'Band, high', values: edge(forecast.high), colour: GREY, line: 'dashed' },
    ],
  });
}

/** @param {Shown} shown */
export function errorInWords({ series, forecast }) {
  const { percent, naivePercent, conditions = [] } = forecast.errors?.[series.name] ?? {};
  return [
    `On recent days such a forecast was off by ${number(percent)}\u00a0%, and repeating the last day by ${number(naivePercent)}\u00a0%. `,
    'The truth should lie in the band four times in five. ',
    conditions.length > 0
      ? `It follows ${listed(conditions)}.`
      : 'It goes by the clock alone, since no weather reaches over both its history and this span.',
  ];
}

/**
 * How far the forecast was from the meter, as a share of what that has read.
 * @param {Shown} shown
 */
function missInWords({ series, forecast, known }) {
  const values = valuesIn(forecast.profile, series) ?? [];
  const pairs = known.flatMap((read, t) => (read === null ? [] : { read, miss: Math.abs(Number(values[t]) - read) }));
  const total = sum(pairs.map(({ read }) => read));
  return total > 0 && `It was off by ${number((100 * sum(pairs.map(({ miss }) => miss))) / total)}\u00a0%. `;
}

/**
 * The card that sets the loads of the day before a date beside their forecast, as of 09:00 a day earlier.
 * @param {Desk} desk
 */
export function yesterdayCard(desk) {
  const answers = asked(
    (/** @type {{reach: Record<string, number>, timeZone: string, times: number[]}} */ { reach, timeZone, times }) => {
      const [knownUntil, from, to] = times;
      const window = { start: iso(from), hours: (to - from) / (60 * MINUTE) };
      const question = { window, timeZone, knownUntil, daysBefore: 0 };
      return Promise.all(
        desk.series
          .filter(({ name }) => name in reach)
          .map(async (series) => forecastOf(desk, series, question, await storedValues(desk, series, from, to))),
      );
    },
  );
  return (/** @type {string} */ date, /** @type {string} */ timeZone) => {
    const [yesterday, earlier] = [dayAfter(date, -1), dayAfter(date, -2)];
    const times = [`${earlier}T09:00`, `${yesterday}T00:00`, `${date}T00:00`].map((time) => instantOf(time, timeZone));
    const end = (/** @type {Series} */ series) => most(desk.reaches(series).map(({ to }) => Date.parse(to)));
    const loads = desk.series
      .filter((series) => LOADS.includes(series.field) && hasHistory(desk, series, times[0]) && end(series) > times[1])
      .slice(0, MOST_LOADS);
    if (loads.length === 0 || access.readOnly) {
      return false;
    }
    const reach = Object.fromEntries(loads.map((series) => [series.name, Math.min(end(series), times[2])]));
    const { value, error, pending } = answers({ reach, timeZone, times });
    const draw = (/** @type {Shown} */ shown) => [
      forecastChart(shown, 'Metered', true),
      hint(missInWords(shown), errorInWords(shown)),
      warnings(shown.forecast.warnings?.map((text) => text.replace(/^\/series\/0: /, '')) ?? []),
    ];
    return card(
      'Forecast of the day before',
      h(
        'div',
        { 'aria-busy': pending },
        memo([value], () => value?.map(draw)),
        Boolean(error) && problem(error),
      ),
      hint(
        `${dayName(yesterday)}, forecast anew from the loads up to 09:00 on ${dayName(earlier)} and the weather as it is stored now.`,
      ),
    );
  };
}
