import { Refusal } from './api.js';
import { fill, folded, h, hint } from './dom.js';
import { count, number } from './format.js';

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
export function badge(state) {
  return h('span', { class: `badge ${state.toLowerCase()}` }, STATES[state]);
}

/**
 * What went wrong, and each fault with its field.
 * @param {unknown} error
 */
export function problem(error) {
  const faults = error instanceof Refusal ? error.faults : [];
  const summary =
    faults.length > 0
      ? `The input has ${count(faults.length, 'fault')}.`
      : error instanceof Error
        ? error.message
        : String(error);
  return h(
    'div',
    { class: 'problem', role: 'alert' },
    h('strong', {}, summary),
    faults.length > 0 &&
      h(
        'ul',
        {},
        faults.map(({ pointer, detail }) => h('li', {}, pointer && h('code', {}, pointer), ' ', detail)),
      ),
  );
}

/**
 * A button that does one thing at a time, and says in `report` why that failed.
 * @param {string} label
 * @param {HTMLElement} report
 * @param {() => Promise<unknown>} work
 * @param {Record<string, string>} attributes
 */
export function action(label, report, work, attributes = {}) {
  const click = async () => {
    if (button.ariaDisabled === 'true') {
      return;
    }
    button.ariaDisabled = 'true';
    fill(report);
    try {
      await work();
    } catch (error) {
      fill(report, problem(error)).scrollIntoView({ block: 'nearest' });
    } finally {
      button.ariaDisabled = null;
    }
  };
  const button = h('button', { type: 'button', ...attributes, click }, label);
  return button;
}

/**
 * The buttons that send a long form, and why that failed, kept in sight.
 * @param {HTMLElement} report
 * @param {import('./dom.js').Child[]} controls
 */
export function sendBar(report, ...controls) {
  return h('div', { class: 'send' }, report, h('div', { class: 'actions' }, controls));
}

/**
 * @param {string} what may be dropped
 * @param {(files: File[]) => unknown} take
 */
export function dropZone(what, take) {
  const change = () => {
    take([...(picker.files ?? [])]);
    picker.value = '';
  };
  const drag = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    zone.classList.toggle('over', event.type === 'dragover');
    if (event.type === 'drop') {
      take([...(event.dataTransfer?.files ?? [])]);
    }
  };
  const picker = h('input', { type: 'file', multiple: true, class: 'unseen', change });
  const zone = h(
    'label',
    { class: 'drop', dragover: drag, dragleave: drag, drop: drag },
    picker,
    h('strong', {}, 'Drop files here, or choose them'),
    hint(what),
  );
  return zone;
}

/** @param {string[]} texts */
export function warnings(texts, open = false) {
  const list = folded(count(texts.length, 'warning'), () =>
    h(
      'ul',
      {},
      texts.map((text) => h('li', {}, text)),
    ),
  );
  list.open = open;
  return texts.length > 0 && h('div', { class: 'notice' }, list);
}

/**
 * Shows a long list a page at a time, with a search by id.
 * @template {{id: string}} T
 * @param {string} kind in the plural
 * @param {T[]} items
 * @param {number} size
 * @param {(page: T[]) => import('./dom.js').Child} show
 */
export function paged(kind, items, size, show) {
  if (items.length <= size) {
    return show(items);
  }
  let first = 0;
  const body = h('div');
  const place = h('span', { role: 'status' });
  const search = h('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': `Search ${kind}`,
    input: () => turn(-first),
  });
  const back = h('button', { 'aria-label': `Previous ${kind}`, click: () => turn(-size) }, '‹');
  const next = h('button', { 'aria-label': `Next ${kind}`, click: () => turn(size) }, '›');
  /** @param {number} by */
  function turn(by) {
    const found = items.filter(({ id }) => id.toLowerCase().includes(search.value.trim().toLowerCase()));
    first = first + by < found.length ? Math.max(0, first + by) : first;
    const page = found.slice(first, first + size);
    back.ariaDisabled = String(first === 0);
    next.ariaDisabled = String(first + size >= found.length);
    const range = page.length > 1 ? `${first + 1}–${first + page.length}` : first + 1;
    fill(place, page.length === 0 ? 'None found' : `${range} of ${number(found.length, 0)}`);
    fill(body, page.length > 0 && show(page));
  }
  turn(0);
  return h('div', {}, h('div', { class: 'controls' }, search, back, next, place), body);
}
