import { jobTable } from './job/list.js';
import { startJob, startStudy } from './job/submit.js';
import { uploadCard } from './job/upload.js';
import { plantTable } from './plant/list.js';
import { HEAT_LED } from './plant/options.js';
import { studyTable } from './study/list.js';
import { call, pause, read } from './ui/api.js';
import { actions, card, h, heading, hint, link, list, pair, redraw } from './ui/dom.js';
import { forWriters } from './ui/key.js';
import { Task } from './ui/widgets.js';

const RECENT = 8;
const REFRESH_MS = 2000;

/**
 * @param {{name: string, description: string}[]} examples
 * @param {Task} task
 */
function exampleCard(examples, task) {
  const text = async (/** @type {string} */ name) => (await call(`/examples/${encodeURIComponent(name)}`)).text();
  const item = (/** @type {(typeof examples)[0]} */ { name, description }) => [
    h('div', {}, h('strong', {}, name), hint(description)),
    task.button('Run', async () => startJob(await text(name)), { 'aria-label': `Run ${name}` }),
  ];
  const paper = async () => startStudy(`{"request": ${await text('paper-base')}}`);
  return card(
    'Run an example',
    list(examples.map(item), 'examples'),
    task.button('Compare the paper’s four cases', paper, { title: HEAT_LED }),
    task.report(),
  );
}

/** @type {import('./app.js').View} */
export async function startView({ meanwhile }) {
  const routes = [`/jobs?limit=${RECENT}`, '/examples', `/systems?limit=${RECENT / 2}`, `/studies?limit=${RECENT / 2}`];
  const [jobs, examples, plants, studies] = await Promise.all(routes.map((route) => read(route)));
  const [task, upload] = [new Task(), uploadCard()];

  async function keepFresh() {
    while (jobs.items.some((/** @type {Api.Job} */ { finishedAt }) => !finishedAt)) {
      await pause(REFRESH_MS);
      Object.assign(jobs, await read(routes[0]));
      redraw();
    }
  }
  meanwhile(keepFresh());

  const all = (/** @type {Api.Page<unknown>} */ page, /** @type {string} */ kind) =>
    page.nextCursor && h('a', { href: `#/${kind}` }, 'Show all');
  return () => [
    heading('Schedule heat and power', 'The cheapest way to run your units, grid and tanks for the day ahead.'),
    pair(
      h(
        'div',
        {},
        card(
          'Your plants',
          plantTable(plants.items),
          actions(
            forWriters(link('Enter a plant', '#/plants/new', plants.items.length === 0 ? 'primary' : '')),
            all(plants, 'plants'),
          ),
        ),
        card('Recent schedules', jobTable(jobs.items, { plants: plants.items }), all(jobs, 'jobs')),
        card('Recent studies', studyTable(studies.items), all(studies, 'studies')),
      ),
      forWriters(h('div', {}, exampleCard(examples.items, task), upload())),
    ),
  ];
}
