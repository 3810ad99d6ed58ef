import { fill, h, heading } from './dom.js';
import { compareView } from './views/compare.js';
import { dayView } from './views/day.js';
import { jobView } from './views/job.js';
import { jobsView, plantsView, studiesView } from './views/lists.js';
import { plantView } from './views/plant.js';
import { startView } from './views/start.js';
import { studyView } from './views/study.js';
import { whatIfView } from './views/what-if.js';
import { problem } from './widgets.js';

/** @typedef {(root: HTMLElement, signal: AbortSignal, id: string, query: URLSearchParams) => Promise<void>} View */

// The policy header lets text become markup only through here. The chart library clears elements with an empty string.
/** @type {any} */ (window).trustedTypes?.createPolicy('default', {
  createHTML: (/** @type {string} */ text) => (text === '' ? text : null),
});

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ['', startView],
  ['plants', plantsView],
  ['plants/', plantView],
  ['day', dayView],
  ['jobs', jobsView],
  ['jobs/', jobView],
  ['compare', compareView],
  ['what-if/', whatIfView],
  ['studies', studiesView],
  ['studies/', studyView],
]);

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
let current = { address: '', leaving: new AbortController(), drawn: Promise.resolve() };

/**
 * @param {string} kind
 * @param {string} id
 * @param {string} query
 * @param {AbortSignal} signal
 */
async function draw(kind, id, query, signal) {
  const root = h('div', {}, h('p', { class: 'hint' }, 'Loading…'));
  fill(main, root);
  try {
    const view = VIEWS.get(id ? `${kind}/` : kind);
    if (!view) {
      throw new Error('There is no view at this address.');
    }
    await view(root, signal, encodeURIComponent(id), new URLSearchParams(query));
  } catch (error) {
    if (!signal.aborted) {
      fill(root, heading('Nothing to show', h('a', { href: '#/' }, 'Back to the start')), problem(error));
    }
  }
}

/** Shows what the address names: #/KIND/ID/SECTION?QUERY. A change of the section alone keeps the view. */
async function follow() {
  const [path, query = ''] = location.hash.split('?');
  const [, kind = '', id = '', section] = path.split('/');
  const address = `${kind}/${id}?${query}`;
  if (current.address !== address) {
    current.leaving.abort();
    const leaving = new AbortController();
    current = { address, leaving, drawn: draw(kind, id, query, leaving.signal) };
    document.querySelectorAll('.top nav a').forEach((link) => {
      link.ariaCurrent = link.getAttribute('href') === `#/${kind}` ? 'page' : null;
    });
    scrollTo(0, 0);
  }
  await current.drawn; // a running job's sections come when it ends
  const target = section && document.getElementById(`section-${section}`);
  if (target) {
    target.scrollIntoView();
    target.focus({ preventScroll: true });
  }
}

addEventListener('hashchange', () => {
  main.focus({ preventScroll: true });
  follow();
});
follow();
