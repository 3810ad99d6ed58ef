import { read } from '../api.js';
import { fill, h, heading, hint, table } from '../dom.js';
import { amount, moment } from '../format.js';
import { action, badge } from '../widgets.js';
import { knownLabels } from './labels.js';

/** @param {Api.Job[]} jobs */
export function jobTable(jobs) {
  const labels = knownLabels();
  return jobs.length === 0
    ? hint('No jobs yet.')
    : table(
        'Jobs',
        ['Job', 'State', 'Cost'],
        jobs.map(({ id, state, createdAt, progress }) => [
          [
            h('a', { href: `#/jobs/${id}` }, labels.get(id)?.name ?? `Job ${id.slice(0, 8)}`),
            h('small', {}, moment(createdAt)),
          ],
          badge(state),
          amount(progress?.totalCost, labels.get(id)?.currency ?? '', 0),
        ]),
        2,
      );
}

/** @param {Api.StudySummary[]} studies */
export function studyTable(studies) {
  return studies.length === 0
    ? hint('No studies yet. A study solves one day in several ways, and compares them.')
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
 * @template T
 * @param {string} title
 * @param {(items: T[]) => HTMLElement} show
 * @returns {import('../app.js').View}
 */
function listView(title, show) {
  return async (root, signal) => {
    /** @type {T[]} */
    const items = [];
    let cursor = '';
    const [body, report] = [h('div'), h('div')];
    const more = action('Show older', report, load);
    async function load() {
      /** @type {Api.Page<T>} */
      const page = await read(`/${title.toLowerCase()}?cursor=${encodeURIComponent(cursor)}`, signal);
      items.push(...page.items);
      cursor = page.nextCursor ?? '';
      more.hidden = !cursor;
      fill(body, show(items));
    }
    await load();
    fill(root, heading(title, 'Newest first.'), h('div', { class: 'card list' }, body, more, report));
  };
}

export const jobsView = listView('Jobs', jobTable);
export const studiesView = listView('Studies', studyTable);
