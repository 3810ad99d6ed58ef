import { Clock } from '../clock.js';
import { coloursFor, heatBalances, powerBalance } from './balances.js';

/** @typedef {ReturnType<typeof dayOf>} Day */

/**
 * A schedule with its request, and what its sections share.
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 * @param {import('./pins.js').Pins} [pins] where its units can be pinned
 */
export function dayOf(request, schedule, pins) {
  const power = powerBalance(request, schedule);
  const heat = heatBalances(request, schedule);
  const colourOf = coloursFor(
    [request.system],
    [power, ...heat].map((balance) => [balance]),
  );
  return {
    ...request,
    schedule,
    pins,
    isScenario: false,
    power,
    heat,
    hours: schedule.stepMinutes / 60,
    clock: new Clock(request.profile),
    colourOf,
  };
}
