import { periodsOf } from '../plant/series/kinds.js';
import { Clock, DAY, dayAfter, localOf, QUARTER } from '../ui/clock.js';
import { CYCLIC, TYPED, wayOf } from './beginning.js';

/**
 * The day's form as plain data. Where a request has the same field, it has the same place, so that a fault's pointer fits.
 * @typedef {import('./beginning.js').Beginning & {
 *   span: import('./span.js').Span,
 *   window: import('./span.js').Steps,
 *   profile: {co2PricePerTonne?: number},
 *   forecast?: string[],
 *   options?: Api.Options,
 *   name?: string,
 *   putInForce?: boolean,
 *   proposedDate?: string,
 *   bids?: Api.PlanRequest['bids'],
 *   pastDays?: number,
 *   dropsScenarios?: boolean,
 * }} Draft while the date is the proposed one, it follows the files
 */

/**
 * A form as the plant remembers it, or as an earlier job of it was solved.
 * @param {Api.Desk} kept
 * @param {string} zone
 * @param {URLSearchParams} query
 * @param {Api.Job} [job]
 * @param {Api.Request} [solved] that job's request
 * @returns {Draft}
 */
export function freshDraft(kept, zone, query, job, solved) {
  const now = localOf(QUARTER * Math.floor(Date.now() / QUARTER), zone);
  const rest = query.get('from') === 'now';
  const date =
    query.get('date') ?? (rest ? now.slice(0, 10) : dayAfter((query.has('after') && job?.day) || now.slice(0, 10), 1));
  /** @type {Draft} */
  const draft = {
    span: { date, days: kept.days ?? 1, from: rest ? now.slice(11) : undefined, timeZone: zone },
    proposedDate: query.has('date') || rest || (query.has('after') && job?.day) ? undefined : date,
    window: { stepMinutes: kept.stepMinutes, fillGapsHours: kept.fillGapsHours },
    profile: { co2PricePerTonne: solved ? solved.profile.co2PricePerTonne : kept.co2PricePerTonne },
    forecast: kept.forecast,
    options: structuredClone(solved ? solved.options : kept.options),
    previousScheduleId: query.has('after') ? job?.id : undefined,
    initialState: {},
  };
  if (!query.has('again') || !solved?.profile.start) {
    // That an earlier span was too long for one solve says nothing of this one.
    return solved?.options?.rolling ? { ...draft, options: structuredClone(kept.options) } : draft;
  }
  const clock = new Clock({ ...solved.profile, timeZone: zone });
  const days = 1 + (Date.parse(clock.date(periodsOf(solved.profile) - 1)) - Date.parse(clock.date(0))) / DAY;
  return {
    ...draft,
    span: { date: clock.date(0), days, from: clock.time(0) === '00:00' ? undefined : clock.time(0), timeZone: zone },
    proposedDate: undefined,
    window: { ...draft.window, stepMinutes: clock.step === 60 ? kept.stepMinutes : clock.step },
    name: job?.name,
    previousScheduleId: solved.initialState ? TYPED : CYCLIC,
    initialState: structuredClone(solved.initialState ?? {}),
  };
}

/**
 * The form for the day that a plan has bid for. It begins as the plan's own form did, where that is still at hand.
 * Else it begins from a schedule, which is newer than the plan's state, and only without one from that state.
 * @param {Draft} fresh
 * @param {Api.Job} plan
 * @param {Api.Request} solved the plan's request
 * @param {Api.Job[]} jobs the plant's
 * @param {Draft} [sent] the plan's form
 * @returns {Draft}
 */
export function deliveryDraft(fresh, plan, solved, jobs, sent) {
  const clock = new Clock({ ...solved.profile, timeZone: fresh.span.timeZone });
  const from = clock.time(0) === '00:00' ? undefined : clock.time(0);
  const own = { previousScheduleId: solved.initialState ? TYPED : CYCLIC, initialState: solved.initialState ?? {} };
  const { previousScheduleId, fromMeters, initialState } = /** @type {import('./beginning.js').Beginning} */ (
    sent ?? (wayOf(fresh, jobs, clock.at(0)) === TYPED ? own : fresh)
  );
  const lastsPast = from && Date.parse(plan.end ?? '') > clock.at(0) + DAY;
  return {
    ...fresh,
    span: { ...fresh.span, date: clock.date(0), from, days: Math.max(fresh.span.days ?? 1, lastsPast ? 2 : 1) },
    proposedDate: undefined,
    previousScheduleId,
    fromMeters,
    initialState: structuredClone(initialState),
  };
}

/**
 * What the plant offers again the next day.
 * @param {Draft} draft
 * @returns {Api.Desk}
 */
export function habitsOf({
  span: { timeZone, days },
  window: { stepMinutes, fillGapsHours },
  profile,
  forecast,
  options,
}) {
  return { timeZone, days, stepMinutes, fillGapsHours, co2PricePerTonne: profile.co2PricePerTonne, forecast, options };
}
