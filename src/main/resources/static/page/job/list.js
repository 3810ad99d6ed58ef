import { query, readAll, remove, send } from '../ui/api.js';
import { spanName } from '../ui/clock.js';
import { choice, h, heading, hint, link, table } from '../ui/dom.js';
import { amount, dayName, moment, plantName } from '../ui/format.js';
import { forWriters } from '../ui/key.js';
import { listing } from '../ui/listing.js';
import { sendBar, Task } from '../ui/widgets.js';

/** @type {Record<Api.State, string>} */
const STATES = {
  QUEUED: 'Queued',
  RUNNING: 'Running',
  SUCCEEDED: 'Succeeded',
  INFEASIBLE: 'Impossible',
  CANCELLED: 'Cancelled',
  FAILED: 'Failed',
};

/** @param {Api.State} state */
export const badge = (state) => h('span', { class: `badge ${state.toLowerCase()}` }, STATES[state]);

/** @param {Api.Job} job */
export const forceBadge = ({ inForce }) => inForce && h('span', { class: 'badge in-force' }, 'Put in force');

/** @param {Api.Job} job */
export const hasResult = ({ state, progress }) =>
  state === 'SUCCEEDED' ||
  (state === 'CANCELLED' && (progress?.totalCost !== undefined || Boolean(progress?.periodsDone)));

/** @param {Api.Job} job */
export const hasSchedule = (job) => job.kind !== 'PLAN' && hasResult(job);

/**
 * @param {Api.Job} job
 * @param {string} [zone]
 */
const spanOf = ({ start, end, day }, zone) => (start && end ? spanName(start, end, zone) : day && dayName(day));

/**
 * @param {Api.Job} job
 * @param {boolean} whole with what tells it from others of its name
 */
export function jobName(job, whole = false) {
  const own = job.name ?? job.plant ?? `Job ${job.id.slice(0, 8)}`;
  return whole ? [own, spanOf(job), `solved ${moment(job.createdAt)}`].filter(Boolean).join(' · ') : own;
}

/** @param {Api.Job} job */
export const jobLink = (job) => h('a', { href: `#/jobs/${job.id}` }, jobName(job, true));

/**
 * Puts a schedule in force, or takes that back.
 * @param {Api.Job} job
 * @param {Task} task
 * @param {() => unknown} done
 */
export function forceButton(job, task, done, look = 'quiet') {
  const route = `/schedules/${job.id}/in-force`;
  async function change() {
    if (!job.inForce) {
      await send('PUT', route);
    } else if (confirm('Take this schedule out of force? The one that was in force before it then holds again.')) {
      await remove(route);
    }
    await done();
  }
  return (
    hasSchedule(job) &&
    job.systemId &&
    job.start &&
    task.writes(job.inForce ? 'Take out of force' : 'Put in force', change, {
      class: job.inForce ? look.replace('primary', '') : look,
    })
  );
}

/**
 * @param {Api.Job[]} jobs
 * @param {object} [extras]
 * @param {Set<string>} [extras.ticked] those to compare, where that is offered
 * @param {Api.Summary[]} [extras.plants] whose names of today are shown
 * @param {string} [extras.zone]
 * @param {(job: Api.Job) => Child} [extras.more]
 */
export function jobTable(jobs, { ticked, plants = [], zone, more } = {}) {
  const tick = (/** @type {Api.Job} */ job) =>
    h('input', {
      type: 'checkbox',
      'aria-label': `Compare ${jobName(job, true)}`,
      checked: ticked?.has(job.id),
      disabled: !hasSchedule(job),
      input: () => ticked?.delete(job.id) || ticked?.add(job.id),
    });
  const rows = jobs.map((listed) => {
    const job = { ...listed, plant: plants.find(({ id }) => id === listed.systemId)?.name ?? listed.plant };
    const about = [
      job.name && job.plant,
      job.kind === 'PLAN' && 'under uncertainty',
      `solved ${moment(job.createdAt)}`,
    ];
    const name = h(
      'span',
      {},
      h('a', { href: `#/jobs/${job.id}` }, jobName(job)),
      ' ',
      forceBadge(job),
      h('small', {}, about.filter(Boolean).join(' · ')),
    );
    return [
      h('span', { class: 'tick' }, ticked && tick(job), name),
      spanOf(job, zone) ?? '–',
      [
        job.state !== 'SUCCEEDED' && [badge(job.state), ' '],
        hasResult(job) && amount(job.progress?.totalCost, job.currency ?? '', 0),
      ],
      ...(more ? [more(job)] : []),
    ];
  });
  return jobs.length === 0
    ? hint('No schedules.')
    : table('Schedules', ['Name and plant', 'Span', 'Cost', ...(more ? [''] : [])], rows, 2);
}

/** @type {import('../app.js').View} */
export async function jobsView({ query: given }) {
  const ticked = new Set(given.getAll('with'));
  const [plant, systemId, day] = ['plant', 'systemId', 'day'].map((name) => given.get(name) ?? '');
  const [plants, jobs] = await Promise.all([readAll('/systems'), listing('/jobs', { plant, systemId, covers: day })]);
  // A stored plant is found by its id, whatever it was called at the time. Any other has only its name.
  const typed = { plant: query({ plant, systemId }), day };
  const task = new Task();
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    location.hash = `#/jobs${query({ ...Object.fromEntries(new URLSearchParams(typed.plant)), day: typed.day, with: [...ticked] })}`;
  };
  const compare = () => {
    const [a, b] = ticked;
    if (ticked.size !== 2) {
      throw new Error(`Tick two schedules. You have ticked ${ticked.size}.`);
    }
    location.hash = `#/compare?a=${a}&b=${b}`;
  };
  return () => {
    const names = new Set(
      [plant, ...jobs.items.map((job) => (plants.some(({ id }) => id === job.systemId) ? '' : job.plant))].filter(
        Boolean,
      ),
    );
    /** @type {[string, string][]} */
    const options = [
      ['', 'All'],
      ...plants.map((one) => /** @type {[string, string]} */ ([query({ systemId: one.id }), plantName(one)])),
      ...[...names]
        .sort()
        .map((name) => /** @type {[string, string]} */ ([query({ plant: name }), `${name}, by its name`])),
    ];
    return [
      heading(
        'Schedules',
        'Newest first.',
        forWriters(link('Plan a day', `#/day${query({ plant: systemId })}`, 'primary')),
      ),
      h(
        'form',
        { class: 'controls filters', submit },
        choice('Plant', options, typed.plant, (chosen) => (typed.plant = chosen)),
        h(
          'label',
          {},
          'Day',
          h('input', { type: 'date', defaultValue: day, input: ({ target }) => (typed.day = target.value) }),
        ),
        h('button', {}, 'Filter'),
      ),
      jobs.draw((items) => jobTable(items, { ticked, plants })),
      sendBar(
        task.report(),
        task.button('Compare the two', compare),
        hint('Tick two schedules to see them side by side.'),
      ),
    ];
  };
}
