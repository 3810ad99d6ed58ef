import { read, readAll } from '../api.js';
import { choices, fill, h, heading, hint, link, table } from '../dom.js';
import { amount, dayName, jobName, moment, plantName } from '../format.js';
import { action, badge, sendBar } from '../widgets.js';
import { hasSchedule } from './solved.js';

/**
 * @param {Api.Job[]} jobs
 * @param {Set<string>} [ticked] those to compare, where that is offered
 */
export function jobTable(jobs, ticked) {
  const tick = (/** @type {Api.Job} */ job) =>
    h('input', {
      type: 'checkbox',
      'aria-label': `Compare ${jobName(job, true)}`,
      checked: ticked?.has(job.id),
      disabled: !hasSchedule(job) || job.kind === 'PLAN',
      change: ({ target }) => ticked?.[target.checked ? 'add' : 'delete'](job.id),
    });
  const rows = jobs.map((job) => {
    const about = [
      job.name && job.plant,
      job.kind === 'PLAN' && 'under uncertainty',
      `solved ${moment(job.createdAt)}`,
    ];
    const name = h(
      'span',
      {},
      h('a', { href: `#/jobs/${job.id}` }, jobName(job)),
      h('small', {}, about.filter(Boolean).join(' · ')),
    );
    return [
      h('span', { class: 'tick' }, ticked && tick(job), name),
      job.day ? dayName(job.day) : '–',
      job.state === 'SUCCEEDED' ? amount(job.progress?.totalCost, job.currency ?? '', 0) : badge(job.state),
    ];
  });
  return jobs.length === 0 ? hint('No schedules.') : table('Schedules', ['Name and plant', 'Day', 'Cost'], rows, 2);
}

/** @param {Api.Summary[]} plants */
export function plantTable(plants) {
  return plants.length === 0
    ? hint(
        'Enter your plant once, from its units’ data sheets. After that, a day needs only a file of loads and prices.',
      )
    : table(
        'Plants',
        ['Plant', ''],
        plants.map((plant) => [
          [
            h('a', { href: `#/plants/${plant.id}` }, plantName(plant)),
            h('small', {}, `changed ${moment(plant.updatedAt)}`),
          ],
          link('Plan a day', `#/day?plant=${plant.id}`),
        ]),
      );
}

/** @param {Api.StudySummary[]} studies */
export function studyTable(studies) {
  return studies.length === 0
    ? hint('No studies yet. A study solves one day in several ways: open a schedule, and choose “What if…”.')
    : table(
        'Studies',
        ['Study', 'Started'],
        studies.map(({ id, name, createdAt }) => [
          h('a', { href: `#/studies/${id}` }, name ?? `Study ${id.slice(0, 8)}`),
          moment(createdAt),
        ]),
      );
}

/**
 * A list of the API, a page at a time.
 * @param {string} route
 * @param {Record<string, string>} filter
 * @param {(items: any[]) => HTMLElement} show
 * @param {AbortSignal} signal
 */
async function listing(route, filter, show, signal) {
  /** @type {unknown[]} */
  const items = [];
  let cursor = '';
  const [body, report] = [h('div'), h('div')];
  const more = action('Show older', report, load);
  async function load() {
    /** @type {Api.Page<unknown>} */
    const page = await read(`${route}?${new URLSearchParams({ ...filter, cursor })}`, signal);
    items.push(...page.items);
    cursor = page.nextCursor ?? '';
    more.hidden = !cursor;
    fill(body, show(items));
  }
  await load();
  return h('div', { class: 'card' }, body, more, report);
}

/** @type {import('../app.js').View} */
export async function plantsView(root, signal) {
  const list = await listing('/systems', {}, plantTable, signal);
  fill(root, heading('Plants', 'Newest first.', [link('Enter a plant', '#/plants/new', 'primary')]), list);
}

/** @type {import('../app.js').View} */
export async function studiesView(root, signal) {
  fill(root, heading('Studies', 'Newest first.'), await listing('/studies', {}, studyTable, signal));
}

/** @type {import('../app.js').View} */
export async function jobsView(root, signal, _, query) {
  const ticked = new Set(query.getAll('with'));
  const filter = Object.fromEntries([...query].filter(([name, value]) => ['plant', 'day'].includes(name) && value));
  /** @type {Set<string | undefined>} */
  const names = new Set([filter.plant]);
  const show = (/** @type {Api.Job[]} */ jobs) => {
    jobs.forEach(({ plant }) => names.add(plant));
    return jobTable(jobs, ticked);
  };
  const [plants, list] = await Promise.all([readAll('/systems', signal), listing('/jobs', filter, show, signal)]);
  plants.forEach(({ name }) => names.add(name));
  const plant = h(
    'select',
    {},
    choices([['', 'All'], ...[...names].flatMap((name) => name ?? []).sort()], filter.plant),
  );
  const day = h('input', { type: 'date', value: filter.day });
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const pairs = [['plant', plant.value], ['day', day.value], ...[...ticked].map((id) => ['with', id])];
    location.hash = `#/jobs?${new URLSearchParams(pairs.filter(([, value]) => value))}`;
  };
  const report = h('div');
  const compare = action('Compare the two', report, async () => {
    const [a, b] = ticked;
    if (ticked.size !== 2) {
      throw new Error(`Tick two schedules. You have ticked ${ticked.size}.`);
    }
    location.hash = `#/compare?a=${a}&b=${b}`;
  });
  fill(
    root,
    heading('Schedules', 'Newest first.', [link('Plan a day', '#/day', 'primary')]),
    h(
      'form',
      { class: 'controls filters', submit },
      h('label', {}, 'Plant', plant),
      h('label', {}, 'Day', day),
      h('button', {}, 'Filter'),
    ),
    list,
    sendBar(report, compare, hint('Tick two schedules to see them side by side.')),
  );
}
