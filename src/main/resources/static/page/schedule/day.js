import { Clock } from '../clock.js';
import { coloursFor, heatBalances, powerBalance } from './balances.js';

/** @typedef {ReturnType<typeof dayOf>} Day */

/**
 * A schedule with its request, and what its sections share.
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 */
export function dayOf(request, schedule) {
  const power = powerBalance(request, schedule);
  const heat = heatBalances(request, schedule);
  const colourOf = coloursFor(
    request.system,
    [power, ...heat].map((balance) => [balance]),
  );
  return {
    ...request,
    schedule,
    power,
    heat,
    clock: new Clock(request.profile),
    colourOf,
  };
}
