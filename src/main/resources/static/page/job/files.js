import { post, Refusal, remove } from '../ui/api.js';
import { checkUnchanged } from '../ui/widgets.js';
import { faultInWords } from '../ui/words.js';
import { startJob, startPlan, startStudy } from './submit.js';

/**
 * @typedef {{file: File, kind: 'request' | 'study' | 'plan' | 'system' | 'profile' | 'CSV profile', text: string, content?: object}} Input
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
      // Beside a request there may be variants, scenarios, or what an import had to say.
      const kind = has('variants') ? 'study' : has('scenarios') || has('pastDays') ? 'plan' : 'request';
      const content = kind === 'request' ? document.request : document;
      return { file, kind, content, text: kind === 'request' ? JSON.stringify(content) : text };
    }
    return {
      file,
      text,
      content: document,
      kind: REQUEST_FIELDS.some(has) ? 'request' : SYSTEM_FIELDS.some(has) ? 'system' : 'profile',
    };
  } catch {
    return { file, text, kind: 'request' }; // the service says where the JSON breaks
  }
}

/**
 * @param {Input} input
 * @param {string} query
 * @returns {Promise<{id: string, warnings?: string[]}>}
 */
async function storeProfile({ file, kind, text }, query) {
  try {
    return await (kind === 'profile' ? post('/profiles', text) : post(`/profiles${query}`, file));
  } catch (error) {
    const faults =
      error instanceof Refusal
        ? error.faults.map((fault) => ({ pointer: '', detail: `${file.name}: ${faultInWords(fault)}` }))
        : [];
    throw faults.length > 0 ? new Refusal(422, '', faults) : error;
  }
}

/**
 * Runs a request, a study, a plan, or a system with its profiles.
 * @param {Input[]} inputs
 * @param {string} query says how to read CSV
 */
export async function runFiles(inputs, query) {
  for (const { file } of inputs) {
    await checkUnchanged(file);
  }
  const [system, ...moreSystems] = inputs.filter(({ kind }) => kind === 'system');
  const profiles = inputs.filter(({ kind }) => kind.endsWith('profile'));
  if (inputs.length === 1 && !system && profiles.length === 0) {
    const [{ kind, text }] = inputs;
    return (kind === 'study' ? startStudy : kind === 'plan' ? startPlan : startJob)(text);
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
    await startJob(
      `{"system": ${system.text}, ${reference}}`,
      stored.flatMap(({ warnings = [] }, i) => warnings.map((text) => `${profiles[i].file.name}: ${text}`)),
    );
  } finally {
    // A job keeps its own copy.
    await Promise.allSettled(stored.map(({ id }) => remove(`/profiles/${id}`)));
  }
}
