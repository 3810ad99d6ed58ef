import { post, Refusal, remove } from '../api.js';
import { compareCases, startJob, startStudy } from './submit.js';

/**
 * @typedef {{file: File, kind: 'request' | 'study' | 'system' | 'profile' | 'CSV profile', text: string}} Input
 * @typedef {{query: URLSearchParams, compare: boolean}} Choices `query` says how to read CSV
 */

const SYSTEM_FIELDS = ['units', 'fuels', 'buses', 'zones', 'markets', 'renewables'];
const REQUEST_FIELDS = ['system', 'systemId', 'profile', 'profileId', 'options'];

/**
 * Tells from its content what a file holds.
 * @param {File} file
 * @returns {Promise<Input>}
 */
export async function classify(file) {
  const text = await file.text();
  if (!/\.json$/i.test(file.name) && !/^\s*\{/.test(text)) {
    return { file, text, kind: 'CSV profile' };
  }
  try {
    const document = JSON.parse(text);
    const has = (/** @type {string} */ field) => field in document;
    if (has('request')) {
      // Beside a request there may be variants, or what an import had to say.
      return has('variants')
        ? { file, text, kind: 'study' }
        : { file, text: JSON.stringify(document.request), kind: 'request' };
    }
    return { file, text, kind: REQUEST_FIELDS.some(has) ? 'request' : SYSTEM_FIELDS.some(has) ? 'system' : 'profile' };
  } catch {
    return { file, text, kind: 'request' }; // the service says where the JSON breaks
  }
}

/**
 * @param {Input} input
 * @param {URLSearchParams} query
 * @returns {Promise<{id: string, warnings?: string[]}>}
 */
async function storeProfile({ file, kind, text }, query) {
  try {
    return await (kind === 'profile' ? post('/profiles', text) : post(`/profiles?${query}`, file, 'text/csv'));
  } catch (error) {
    if (!(error instanceof Refusal)) {
      throw error;
    }
    const faults = error.faults.map(({ pointer, detail }) => ({ pointer: `${file.name} ${pointer}`, detail }));
    throw new Refusal(error.status, `${file.name}: ${error.message}`, faults);
  }
}

/**
 * Runs a request, a study, or a system with its profiles.
 * @param {Input[]} inputs
 * @param {Choices} choices
 */
export async function runFiles(inputs, { query, compare }) {
  const start = compare ? compareCases : startJob;
  const [system, ...moreSystems] = inputs.filter(({ kind }) => kind === 'system');
  const profiles = inputs.filter(({ kind }) => kind.endsWith('profile'));
  if (inputs.length === 1 && !system && profiles.length === 0) {
    return (inputs[0].kind === 'study' ? startStudy : start)(inputs[0].text);
  }
  if (!system || moreSystems.length > 0 || profiles.length === 0 || profiles.length + 1 < inputs.length) {
    throw new Error('Give one request, or one system together with its profile.');
  }
  const stored = [];
  try {
    for (const profile of profiles) {
      stored.push(await storeProfile(profile, query));
    }
    const ids = stored.map(({ id }) => id);
    const reference = ids.length === 1 ? `"profileId": "${ids[0]}"` : `"profileIds": ${JSON.stringify(ids)}`;
    await start(
      `{"system": ${system.text}, ${reference}}`,
      stored.flatMap(({ warnings = [] }, i) => warnings.map((text) => `${profiles[i].file.name}: ${text}`)),
    );
  } finally {
    // A job keeps its own copy.
    await Promise.allSettled(stored.map(({ id }) => remove(`/profiles/${id}`)));
  }
}
