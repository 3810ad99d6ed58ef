import { post, read, remove } from '../api.js';
import { Clock } from '../clock.js';
import { fill, h, heading } from '../dom.js';
import { optionWords } from '../format.js';
import { scheduleSections } from '../schedule/sections.js';
import { action, badge, warnings } from '../widgets.js';
import { diagnosisCard } from './diagnosis.js';
import { rememberLabel } from './labels.js';
import { progressCard } from './progress.js';
import { compareCases, fileWarnings, FOUR_CASES } from './submit.js';

/** @type {Api.Options} */
const USUAL = { storage: true, lineLimits: true, mode: 'JOINT' };

/**
 * How a request departs from the paper's base case.
 * @param {Api.Request} request
 */
function departures({ options = {} }) {
  return optionWords(
    Object.fromEntries(Object.entries(options).filter(([name, value]) => name in USUAL && USUAL[name] !== value)),
  );
}

/**
 * Follows a job to its end, then shows its schedule or why it has none.
 * @type {import('../app.js').View}
 */
export async function jobView(root, signal, id) {
  /** @type {[Api.Job, Api.Request]} */
  const [first, request] = await Promise.all([read(`/jobs/${id}`, signal), read(`/schedules/${id}/request`, signal)]);
  let job = first;
  const {
    system: { name = `Job ${id.slice(0, 8)}`, currency = 'EUR' },
    profile,
  } = request;
  const clock = new Clock(profile);
  rememberLabel({ id, name: [name, ...departures(request)].join(', '), currency });
  const [state, report] = [h('span', { role: 'status' }, badge(job.state)), h('div')];
  const about = [state, ' ', [profile.name, clock.day(), ...departures(request)].filter(Boolean).join(' · ')];
  const noted = () => warnings([...(fileWarnings.get(id) ?? []), ...(job.warnings ?? [])]);

  if (!job.finishedAt) {
    const progress = progressCard(currency);
    fill(
      root,
      heading(name, about, [action('Cancel', report, () => post(`/jobs/${id}/cancel`))]),
      report,
      noted(),
      progress.element,
    );
    while (!job.finishedAt) {
      progress.update(job);
      const before = job.state;
      job = await read(`/jobs/${id}?waitSeconds=1`, signal);
      if (job.state !== before) {
        fill(state, badge(job.state));
      }
    }
  }

  const scheduled = job.state === 'SUCCEEDED' || (job.state === 'CANCELLED' && job.progress?.totalCost !== undefined);
  const content = scheduled
    ? scheduleSections(request, await read(`/schedules/${id}`, signal))
    : diagnosisCard(job, clock);
  const actions = [
    action('Compare four cases', report, () => compareCases(JSON.stringify(request)), { title: FOUR_CASES }),
    action('Delete', report, async () => {
      if (confirm('Delete this job and its schedule?')) {
        await remove(`/jobs/${id}`);
        location.replace('#/jobs');
      }
    }),
  ];
  fill(root, heading(name, about, actions), report, noted(), content);
}
