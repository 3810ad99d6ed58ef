import { Refusal } from './api.js';
import { actions, button, component, controls, h, hint, list, memo, notice, redraw } from './dom.js';
import { count, number } from './format.js';
import { forWriters } from './key.js';
import { faultInWords, plain, warningInWords } from './words.js';

/**
 * What went wrong, and each fault with its place.
 * @param {unknown} error
 * @param {import('./words.js').Subject} [subject] what the faults' pointers lead into
 */
export function problem(error, subject) {
  const faults = error instanceof Refusal ? error.faults.map((fault) => faultInWords(fault, subject)) : [];
  const text = error instanceof Refusal ? plain(error.message) : error instanceof Error ? error.message : String(error);
  return h(
    'div',
    { class: 'problem', role: 'alert', ref: faults.length > 0 ? undefined : reveal },
    faults.length > 1
      ? [h('strong', {}, `There are ${count(faults.length, 'fault')}.`), list(faults)]
      : (faults[0] ?? text),
  );
}

/** @param {HTMLElement | null} element */
const reveal = (element) => element?.scrollIntoView({ block: 'nearest' });

/** What a view's buttons do: one thing at a time, and why that failed. */
export class Task {
  busy = false;
  /** @type {unknown} */
  error;

  /** @param {() => unknown} work */
  async run(work) {
    if (!this.busy) {
      [this.busy, this.error] = [true, undefined];
      try {
        await work();
      } catch (error) {
        this.error = error;
      }
      this.busy = false;
      redraw();
    }
  }

  /** @type {typeof button} */
  button = (text, work, attributes) =>
    button(text, () => this.run(work), { 'aria-disabled': this.busy, ...attributes });

  /**
   * A button that changes something in the service.
   * @param {Parameters<typeof button>} given
   */
  writes = (...given) => forWriters(this.button(...given));

  /** @param {import('./words.js').Subject} [subject] */
  report = (subject) => Boolean(this.error) && problem(this.error, subject);
}

/**
 * The buttons that send a long form, and what stands in the way, kept in sight.
 * @param {Child} report
 * @param {Child[]} buttons
 */
export const sendBar = (report, ...buttons) => h('div', { class: 'send' }, h('div', {}, report), actions(...buttons));

const fold = component(() => {
  /** @type {boolean | undefined} */
  let chosen;
  return (
    /** @type {{summary: Child, content: () => Child, open: boolean, look?: string}} */ {
      summary,
      content,
      open,
      look,
    },
  ) =>
    h(
      'details',
      {
        class: look,
        open: chosen ?? open,
        toggle: ({ target }) => (chosen = target.open || (open ? false : undefined)),
      },
      h('summary', {}, summary),
      (chosen ?? open) && memo([content], content),
    );
});

/**
 * A folded part, which is drawn once it is opened.
 * @param {Child} summary
 * @param {() => Child} content
 * @param {boolean} open unless the user has closed it
 * @param {string} [look]
 */
export const folded = (summary, content, open = false, look) => fold({ summary, content, open, look });

/**
 * @param {string[]} texts as the service words them
 * @param {import('./words.js').Subject} [subject]
 */
export function warnings(texts, subject, open = texts.length <= 3) {
  const all = [...new Set(texts.map((text) => warningInWords(text, subject)))];
  return all.length > 0 && notice(all.length === 1 ? all : folded(count(all.length, 'warning'), () => list(all), open));
}

/**
 * @param {string} what may be dropped
 * @param {(files: File[]) => unknown} take
 */
export function dropZone(what, take) {
  const change = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    take([...(target.files ?? [])]);
    target.value = '';
  };
  const drag = (/** @type {DragEvent & {currentTarget: HTMLElement}} */ event) => {
    event.currentTarget.classList.toggle('over', event.type === 'dragenter');
    if (event.type === 'drop') {
      take([...(event.dataTransfer?.files ?? [])]);
    }
  };
  return h(
    'label',
    { class: 'drop', dragenter: drag, dragleave: drag, drop: drag },
    h('input', { type: 'file', multiple: true, class: 'unseen', change }),
    h('strong', {}, 'Drop files here, or choose them'),
    hint(what),
  );
}

/**
 * A browser will not read a file again that has changed on disk.
 * @param {File} file
 */
export async function checkUnchanged(file) {
  await file.arrayBuffer().catch(() => {
    throw new Error(
      `${file.name} has been changed or moved since you dropped it. Drop it again, or remove it from the list.`,
    );
  });
}

/**
 * Picks one of several periods.
 * @param {string} label
 * @param {number} value
 * @param {number} count
 * @param {string} text what the value stands for
 * @param {(value: number) => unknown} choose
 */
export function slider(label, value, count, text, choose) {
  const range = { type: 'range', min: 0, max: count - 1, value, 'aria-label': label, 'aria-valuetext': text };
  return [h('input', { ...range, input: ({ target }) => choose(Number(target.value)) }), h('output', {}, text)];
}

/** @typedef {{kind: string, items: {id: string}[], size: number, show: (page: any[]) => Child, wanted: number}} Pages */

const pages = component(() => {
  let [first, search, reached] = [0, '', -1];
  return (/** @type {Pages} */ { kind, items, size, show, wanted }) => {
    if (reached !== (reached = wanted) && wanted >= 0) {
      [first, search] = [wanted - (wanted % size), ''];
    }
    const long = items.length > size;
    const found = items.filter(({ id }) => !long || id.toLowerCase().includes(search.trim().toLowerCase()));
    first = Math.max(0, Math.min(first, size * Math.floor((found.length - 1) / size)));
    const page = found.slice(first, first + size);
    const range = page.length > 1 ? `${first + 1}–${first + page.length}` : first + 1;
    const turn = (/** @type {string} */ name, /** @type {string} */ sign, /** @type {number} */ to) =>
      h(
        'button',
        { 'aria-label': `${name} ${kind}`, 'aria-disabled': to < 0 || to >= found.length, click: () => (first = to) },
        sign,
      );
    const input = (/** @type {{target: HTMLInputElement}} */ { target }) => ([first, search] = [0, target.value]);
    return [
      long &&
        controls(
          h('input', { type: 'search', placeholder: 'Search', 'aria-label': `Search ${kind}`, value: search, input }),
          turn('Previous', '‹', first - size),
          turn('Next', '›', first + size),
          h('span', { role: 'status' }, page.length === 0 ? 'None found' : `${range} of ${number(found.length, 0)}`),
        ),
      page.length > 0 && memo([show, first, search], () => show(page)),
    ];
  };
});

/**
 * Shows a long list a page at a time, with a search by id.
 * @template {{id: string}} T
 * @param {string} kind in the plural
 * @param {T[]} items
 * @param {number} size
 * @param {(page: T[]) => Child} show
 * @param {number} wanted the place of an item to turn to
 */
export const paged = (kind, items, size, show, wanted = -1) => h('div', {}, pages({ kind, items, size, show, wanted }));
