import { periodsOf } from '../plant/series/kinds.js';
import { query, read } from '../ui/api.js';
import { Clock } from '../ui/clock.js';
import { coloursFor, heatBalances, powerBalance } from './balances.js';

/**
 * @typedef {object} Extras what a view adds
 * @property {import('./pins.js').Pins} [pins] where its units can be pinned
 * @property {() => Api.Job} [job] as it is now
 * @typedef {ReturnType<typeof dayOf> & Extras} Day
 */

/**
 * A schedule with its request, and what its sections share.
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 * @param {Api.Span} [summary] of the whole; the service has none for a plan's scenario
 */
export function dayOf(request, schedule, summary) {
  const power = powerBalance(request, schedule);
  const heat = heatBalances(request, schedule);
  const colourOf = coloursFor(
    [request.system],
    [power, ...heat].map((balance) => [balance]),
  );
  const [clock, periods] = [new Clock(request.profile), periodsOf(request.profile)];
  return {
    ...request,
    schedule,
    summary,
    isScenario: !summary,
    power,
    heat,
    hours: schedule.stepMinutes / 60,
    clock,
    periods,
    colourOf,
  };
}

/**
 * @param {string} id
 * @param {{from?: string, to?: string, by?: string}} part
 * @returns {Promise<Api.Span[]>}
 */
export const readSummary = async (id, part = {}) => (await read(`/schedules/${id}/summary${query(part)}`)).spans;

/**
 * A job's schedule with its request and its figures.
 * @param {string} id
 * @param {Api.Request} [known] its request
 */
export async function readSolved(id, known) {
  const [request, schedule, [summary]] = await Promise.all([
    known ?? read(`/schedules/${id}/request`),
    read(`/schedules/${id}`),
    readSummary(id),
  ]);
  return dayOf(request, schedule, summary);
}
