import { post } from '../ui/api.js';
import { keep } from '../ui/state.js';

/**
 * Posts a body and shows what comes of it. A user's JSON stays text, so that the service sees a repeated field or a
 * syntax error as it was written.
 * @param {string} route
 * @param {string} view
 * @returns {(body: string | object, noted?: string[]) => Promise<void>} `noted` is what was said while its files were read
 */
function starter(route, view) {
  return async (body, noted) => {
    const { id } = await post(route, body);
    if (noted?.length) {
      keep(`noted ${id}`, noted);
    }
    location.hash = `#/${view}/${id}`;
  };
}

export const startJob = starter('/schedules', 'jobs');
export const startPlan = starter('/plans', 'jobs');
export const startStudy = starter('/studies', 'studies');
