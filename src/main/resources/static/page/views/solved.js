import { read } from '../api.js';
import { dayOf } from '../schedule/day.js';

/** @param {Api.Job} job */
export function hasSchedule({ state, progress }) {
  return state === 'SUCCEEDED' || (state === 'CANCELLED' && progress?.totalCost !== undefined);
}

/**
 * A job's schedule with its request.
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function readSolved(id, signal) {
  const [request, schedule] = await Promise.all([
    read(`/schedules/${id}/request`, signal),
    read(`/schedules/${id}`, signal),
  ]);
  return dayOf(request, schedule);
}
