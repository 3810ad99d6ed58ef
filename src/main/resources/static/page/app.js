import { dayView } from './day/view.js';
import { jobsView } from './job/list.js';
import { jobView } from './job/view.js';
import { editView } from './plant/edit.js';
import { plantsView } from './plant/list.js';
import { todayView, usualPlant } from './plant/today.js';
import { compareView } from './schedule/compare.js';
import { startView } from './start.js';
import { studiesView } from './study/list.js';
import { studyView } from './study/view.js';
import { whatIfView } from './study/what-if.js';
import { connection, leaveView, read } from './ui/api.js';
import { h, heading, hint, mount, redraw } from './ui/dom.js';
import { access, keyControls } from './ui/key.js';
import { enter } from './ui/state.js';
import { problem } from './ui/widgets.js';

/**
 * @typedef {object} Route
 * @property {string} id as a part of a path
 * @property {URLSearchParams} query
 * @property {(work: Promise<unknown>) => void} meanwhile for what goes on once the view is shown
 * @typedef {(route: Route) => Promise<() => Child>} View reads its state, and gives the function that draws it
 */

// The policy header lets text become markup only through here. The chart library clears elements with an empty string.
/** @type {any} */ (window).trustedTypes?.createPolicy('default', {
  createHTML: (/** @type {string} */ text) => (text === '' ? text : null),
});

/** @type {View} */
async function homeView(route) {
  const id = await usualPlant();
  return id ? todayView({ ...route, id }) : startView(route);
}

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ['', homeView],
  ['today/', todayView],
  ['start', startView],
  ['plants', plantsView],
  ['plants/', editView],
  ['day', dayView],
  ['jobs', jobsView],
  ['jobs/', jobView],
  ['compare', compareView],
  ['what-if/', whatIfView],
  ['studies', studiesView],
  ['studies/', studyView],
]);
const MENU = [
  ['', 'Today'],
  ['day', 'Plan a day'],
  ['jobs', 'Schedules'],
  ['studies', 'Studies'],
  ['plants', 'Plants'],
  ['start', 'Examples'],
];

/** @type {() => Child} */
const loading = () => hint('Loading…');
/** @type {{address: string, kind: string, section?: string, draw: () => Child}} `section` is still to be scrolled to */
let shown = { address: '', kind: '', draw: loading };
/** @type {Promise<unknown> | undefined} */
let admitted;

/** Shows what the address names: #/KIND/ID/SECTION?QUERY. A change of the section alone keeps the view. */
function follow() {
  const [path, query = ''] = location.hash.split('?');
  const [, kind = '', id = '', section] = path.split('/');
  const address = `${kind}/${id}?${query}`;
  enter(shown.address === address);
  if (shown.address !== address) {
    leaveView();
    shown = { address, kind: kind === 'today' ? '' : kind, draw: loading };
    const own = shown;
    const fail = (/** @type {unknown} */ error) => {
      own.draw = () => [heading('Nothing to show', h('a', { href: '#/' }, 'Back to the start')), problem(error)];
    };
    const meanwhile = (/** @type {Promise<unknown>} */ work) => void work.catch(fail).finally(redraw);
    const open = async () => {
      const view = VIEWS.get(id ? `${kind}/` : kind);
      if (!view) {
        throw new Error('There is no view at this address.');
      }
      await (admitted ??= read('/access', null).then((rights) => Object.assign(access, rights)));
      const draw =
        own === shown && (await view({ id: encodeURIComponent(id), query: new URLSearchParams(query), meanwhile }));
      own.draw = draw && own.draw === loading ? draw : own.draw;
    };
    meanwhile(open());
    scrollTo(0, 0);
  }
  shown.section = section;
  redraw();
}

/** A running job's sections come when it ends. */
function scrollToSection() {
  const target = shown.section && document.querySelector(`[data-section="${CSS.escape(shown.section)}"]`);
  if (target instanceof HTMLElement) {
    shown.section = undefined;
    target.scrollIntoView();
    target.focus({ preventScroll: true });
  }
}

mount(/** @type {HTMLElement} */ (document.getElementById('page')), () => [
  h(
    'header',
    { class: 'top' },
    h(
      'a',
      { class: 'brand', href: '#/' },
      h('img', { src: 'page/icon.svg', alt: '', width: 22, height: 22 }),
      'chp-scheduler',
    ),
    h(
      'nav',
      { 'aria-label': 'Main' },
      MENU.map(([kind, text]) =>
        h('a', { href: `#/${kind}`, 'aria-current': kind === shown.kind ? 'page' : undefined }, text),
      ),
      h('a', { href: 'swagger-ui.html' }, 'API'),
    ),
    keyControls(),
  ),
  connection.lost &&
    h(
      'p',
      { id: 'connection', class: 'notice', role: 'status' },
      'The service does not answer. The page keeps trying.',
    ),
  h('main', { tabindex: -1, ref: () => queueMicrotask(scrollToSection) }, h('div', { key: shown }, shown.draw())),
]);
addEventListener('hashchange', () => {
  document.querySelector('main')?.focus({ preventScroll: true });
  follow();
});
// A file that misses its target would take the page's place.
['dragover', 'drop'].forEach((type) => addEventListener(type, (event) => event.preventDefault()));
follow();
