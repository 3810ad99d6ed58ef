/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Builds an element. Strings become text nodes, so nothing that a user wrote is ever read as markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => void)>} attributes
 *   a function listens for the event of that name
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  return fill(element, ...children);
}

/**
 * Replaces an element's children.
 * @template {Element} E
 * @param {E} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(
    ...children.flat().filter((child) => child !== false && child !== null && child !== undefined),
  );
  return element;
}

/**
 * A folded part, which is built when it is opened.
 * @param {string} summary
 * @param {() => Child | Child[]} content
 */
export function folded(summary, content) {
  const body = h('div');
  return h('details', { toggle: () => fill(body, content()) }, h('summary', {}, summary), body);
}

/**
 * A table whose first cell in each row names the row.
 * @param {string} label
 * @param {string[]} headings
 * @param {(Child | Child[])[][]} rows
 * @param {number} textColumns those after them hold numbers
 */
export function table(label, headings, rows, textColumns = 1) {
  const align = (/** @type {number} */ column) => (column < textColumns ? undefined : 'number');
  const head = headings.map((heading, i) => h('th', { scope: 'col', class: align(i) }, heading));
  const body = rows.map((row) =>
    h(
      'tr',
      {},
      row.map((cell, i) => (i === 0 ? h('th', { scope: 'row' }, cell) : h('td', { class: align(i) }, cell))),
    ),
  );
  return h(
    'div',
    { class: 'scrolls', tabindex: 0, role: 'region', 'aria-label': label },
    h('table', {}, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body)),
  );
}

/**
 * A row of headline figures.
 * @param {([name: string, value: string, note?: string] | false)[]} entries
 */
export function facts(entries) {
  return h(
    'dl',
    { class: 'facts' },
    entries.map(
      (entry) =>
        entry && h('div', {}, h('dt', {}, entry[0]), h('dd', {}, entry[1], entry[2] && h('small', {}, entry[2]))),
    ),
  );
}

/**
 * @param {string} title
 * @param {(Child | Child[])[]} content
 */
export function card(title, ...content) {
  return h('section', { class: 'card', 'aria-label': title, tabindex: -1 }, h('h2', {}, title), ...content);
}

/** @param {(Child | Child[])[]} content */
export function hint(...content) {
  return h('p', { class: 'hint' }, ...content);
}

/**
 * A view's heading, which also names the browser's tab.
 * @param {string} title
 * @param {(Child | Child[])} about
 * @param {Child[]} actions
 */
export function heading(title, about, actions = []) {
  document.title = `${title} · chp-scheduler`;
  return h(
    'div',
    { class: 'heading' },
    h('div', {}, h('h1', {}, title), h('p', { class: 'about' }, about)),
    h('div', { class: 'actions' }, actions),
  );
}

/**
 * A link that looks like a button.
 * @param {string} text
 * @param {string} href
 */
export function link(text, href, look = '') {
  return h('a', { class: `button ${look}`, href }, text);
}

/**
 * The options of a select.
 * @param {(string | string[])[]} entries each a value, or a value and its text
 * @param {string} [selected]
 */
export function choices(entries, selected) {
  return entries
    .map((entry) => [entry].flat())
    .map(([value, text = value]) => h('option', { value, selected: value === selected }, text));
}

/**
 * Draws an element now, and again after each edit that changes what it shows.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {() => unknown} shown
 * @param {() => unknown} draw
 */
export function live(element, shown, draw) {
  /** @type {string | null} */
  let last = null;
  const check = () => {
    if (last !== (last = JSON.stringify(shown()))) {
      draw();
    }
  };
  element.toggleAttribute('data-live', true);
  element.addEventListener('refresh', check);
  check();
  return element;
}

/** Tells all live elements of an edit. */
export function refresh() {
  document.querySelectorAll('[data-live]').forEach((element) => element.dispatchEvent(new Event('refresh')));
}
addEventListener('input', refresh);
addEventListener('change', refresh);
