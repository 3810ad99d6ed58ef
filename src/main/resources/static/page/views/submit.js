import { post } from '../api.js';

/**
 * What was noted while a job's files were read, which the job itself does not know of.
 * @type {Map<string, string[]>}
 */
export const fileWarnings = new Map();

/**
 * Bodies stay text, so that the service sees a repeated field or a syntax error as the user wrote it.
 * @param {string} request
 * @param {string[]} noted
 */
export async function startJob(request, noted = []) {
  const { id } = await post('/schedules', request);
  fileWarnings.set(id, noted);
  location.hash = `#/jobs/${id}`;
}

/**
 * @param {string} study
 * @param {string[]} noted
 */
export async function startStudy(study, noted = []) {
  const { id } = await post('/studies', study);
  fileWarnings.set(id, noted);
  location.hash = `#/studies/${id}`;
}

export const FOUR_CASES = 'Solves the day as it is, without storage, without line limits, and heat-led.';

/**
 * Runs a request as the paper's four cases.
 * @param {string} request
 * @param {string[]} noted
 */
export function compareCases(request, noted = []) {
  return startStudy(`{"request": ${request}}`, noted);
}
