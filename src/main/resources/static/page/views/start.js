import { call, read } from '../api.js';
import { card, fill, h, heading, hint, link } from '../dom.js';
import { HEAT_LED } from '../plant/options.js';
import { action } from '../widgets.js';
import { jobTable, plantTable, studyTable } from './lists.js';
import { startJob, startStudy } from './submit.js';
import { uploadCard } from './upload.js';

const RECENT = 8;
const REFRESH_MS = 2000;

/** @param {{name: string, description: string}[]} examples */
function exampleCard(examples) {
  const report = h('div');
  const text = async (/** @type {string} */ name) => (await call(`/examples/${encodeURIComponent(name)}`)).text();
  return card(
    'Run an example',
    h(
      'ul',
      { class: 'examples' },
      examples.map(({ name, description }) =>
        h(
          'li',
          {},
          h('div', {}, h('strong', {}, name), hint(description)),
          action('Run', report, async () => startJob(await text(name)), {
            'aria-label': `Run ${name}`,
          }),
        ),
      ),
    ),
    action(
      'Compare the paper’s four cases',
      report,
      async () => startStudy(`{"request": ${await text('paper-base')}}`),
      { title: HEAT_LED },
    ),
    report,
  );
}

/**
 * Shows the recent jobs anew whenever one changes its state, until all have ended.
 * @param {HTMLElement} recent
 * @param {Api.Job[]} jobs
 * @param {AbortSignal} signal
 */
async function keepFresh(recent, jobs, signal) {
  const states = () => jobs.map(({ id, state }) => id + state).join();
  while (jobs.some(({ finishedAt }) => !finishedAt)) {
    const before = states();
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    jobs = (await read(`/jobs?limit=${RECENT}`, signal)).items;
    if (states() !== before) {
      fill(recent, jobTable(jobs));
    }
  }
}

/** @type {import('../app.js').View} */
export async function startView(root, signal) {
  const [examples, plants, jobs, studies] = await Promise.all(
    ['/examples', `/systems?limit=${RECENT / 2}`, `/jobs?limit=${RECENT}`, `/studies?limit=${RECENT / 2}`].map(
      (route) => read(route, signal),
    ),
  );
  const recent = h('div', {}, jobTable(jobs.items));
  const all = (/** @type {Api.Page<unknown>} */ page, /** @type {string} */ kind) =>
    page.nextCursor && h('a', { href: `#/${kind}` }, 'Show all');
  fill(
    root,
    heading('Schedule heat and power', 'The cheapest way to run your units, grid and tanks for the day ahead.'),
    h(
      'div',
      { class: 'pair' },
      h(
        'div',
        {},
        card(
          'Your plants',
          plantTable(plants.items),
          h(
            'div',
            { class: 'actions' },
            link('Enter a plant', '#/plants/new', plants.items.length === 0 ? 'primary' : ''),
            all(plants, 'plants'),
          ),
        ),
        card('Recent schedules', recent, all(jobs, 'jobs')),
        card('Recent studies', studyTable(studies.items), all(studies, 'studies')),
      ),
      h('div', {}, exampleCard(examples.items), uploadCard()),
    ),
  );
  await keepFresh(recent, jobs.items, signal);
}
