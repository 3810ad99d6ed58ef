import { post } from '../api.js';

/**
 * What was noted while a job's files were read, which the job itself does not know of.
 * @type {Map<string, string[]>}
 */
export const fileWarnings = new Map();

/**
 * Posts a body and shows what comes of it. Bodies stay text, so that the service sees a repeated field or a syntax
 * error as the user wrote it.
 * @param {string} route
 * @param {string} view
 * @returns {(body: string, noted?: string[]) => Promise<void>}
 */
function starter(route, view) {
  return async (body, noted = []) => {
    const { id } = await post(route, body);
    fileWarnings.set(id, noted);
    location.hash = `#/${view}/${id}`;
  };
}

export const startJob = starter('/schedules', 'jobs');
export const startPlan = starter('/plans', 'jobs');
export const startStudy = starter('/studies', 'studies');
