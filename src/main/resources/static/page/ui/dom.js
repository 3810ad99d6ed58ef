import { Component, h as node, render } from '../../webjars/preact/dist/preact.module.js';

/** @type {Set<Component<any>>} */
const mounted = new Set();

/** Draws the page anew from its state. Every event does so; whatever else changes a state calls this. */
export function redraw() {
  mounted.forEach((part) => part.forceUpdate());
}

/**
 * Describes an element. Strings become text, so nothing that a user wrote is ever read as markup.
 * @param {string} tag
 * @param {Record<string, Listener | string | number | boolean | object | undefined>} attributes
 *   a function listens for the event of that name, but `ref` is given the element after each drawing
 * @param {Child[]} children
 * @returns {Drawn}
 */
export function h(tag, attributes = {}, ...children) {
  /** @type {Record<string, unknown>} */
  const props = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function' && name !== 'ref') {
      props[`on${name}`] = (/** @type {Event} */ event) => {
        value(event);
        redraw();
      };
    } else {
      props[name] = value;
    }
  }
  return node(tag, props, ...children);
}

/**
 * A part with a state of its own, which lasts for as long as the part is shown in its place.
 * @template P
 * @param {() => (props: P) => Child} setUp makes the state, and gives the function that draws it
 * @returns {(props: P) => Drawn}
 */
export function component(setUp) {
  /** @extends {Component<{given: P}>} */
  class Part extends Component {
    draw = setUp();
    componentDidMount() {
      mounted.add(this);
    }
    componentWillUnmount() {
      mounted.delete(this);
    }
    render() {
      return this.draw(this.props.given);
    }
  }
  return (given) => node(Part, { given });
}

/** Follows its state also inside a part that was described only once. */
export const live = component(() => (/** @type {() => Child} */ draw) => draw());

const memoised = component(() => {
  /** @type {{inputs: unknown[], drawn: Child} | undefined} */
  let last;
  return (/** @type {{inputs: unknown[], draw: () => Child}} */ { inputs, draw }) => {
    if (!last || inputs.some((input, i) => input !== last?.inputs[i])) {
      last = { inputs, drawn: h('div', { class: 'through' }, draw()) };
    }
    return last.drawn;
  };
});

/**
 * Draws a costly part, such as a chart, only when one of its inputs is another.
 * @param {unknown[]} inputs
 * @param {() => Child} draw
 */
export const memo = (inputs, draw) => memoised({ inputs, draw });

/**
 * @param {HTMLElement} element
 * @param {() => Child} draw
 */
export const mount = (element, draw) => render(live(draw), element);

/**
 * A real element, for a library that wants one.
 * @param {Drawn} drawn
 */
export function built(drawn) {
  const element = document.createElement('div');
  render(drawn, element);
  return element;
}

/**
 * A table whose first cell in each row names the row.
 * @param {string} label
 * @param {string[]} headings
 * @param {Child[][]} rows
 * @param {number} textColumns those after them hold numbers
 */
export function table(label, headings, rows, textColumns = 1) {
  const align = (/** @type {number} */ column) => (column < textColumns ? undefined : 'number');
  const head = headings.map((heading, i) => h('th', { scope: 'col', class: align(i) }, heading));
  const cell = (/** @type {Child} */ content, /** @type {number} */ i) =>
    i === 0 ? h('th', { scope: 'row' }, content) : h('td', { class: align(i) }, content);
  const body = rows.map((row) => h('tr', {}, row.map(cell)));
  return h(
    'div',
    { class: 'scrolls', tabindex: 0, role: 'region', 'aria-label': label },
    h('table', {}, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body)),
  );
}

/**
 * A row of headline figures.
 * @param {([name: string, value: Child, note?: Child] | false)[]} entries
 */
export function facts(entries) {
  const facts = entries.map(
    (entry) =>
      entry && h('div', {}, h('dt', {}, entry[0]), h('dd', {}, entry[1], entry[2] && h('small', {}, entry[2]))),
  );
  return h('dl', { class: 'facts' }, facts);
}

/**
 * A section. Its first word is its name in an address.
 * @param {string} title
 * @param {Child[]} content
 */
export function card(title, ...content) {
  const name = title.split(' ')[0].toLowerCase();
  return h(
    'section',
    { class: 'card', 'aria-label': title, 'data-section': name, tabindex: -1 },
    h('h2', {}, title),
    ...content,
  );
}

/** @type {(look: string, tag?: string) => (...content: Child[]) => Drawn} */
const styled =
  (look, tag = 'div') =>
  (...content) =>
    h(tag, { class: look }, ...content);

export const hint = styled('hint', 'p');
export const notice = styled('notice');
export const actions = styled('actions');
export const controls = styled('controls');
/** Side by side where there is room. */
export const pair = styled('pair');

/**
 * @param {Child[]} items
 * @param {string} [look]
 */
export function list(items, look) {
  return h(
    'ul',
    { class: look },
    items.map((item) => h('li', {}, item)),
  );
}

/**
 * A form that holds the page until it is sent or closed.
 * @param {string} title
 * @param {{submit: (form: HTMLFormElement) => unknown, close: () => unknown, key?: object}} acts
 * @param {Child[]} content
 */
export function modal(title, { submit, close, key }, ...content) {
  const send = (/** @type {SubmitEvent & {target: HTMLFormElement}} */ event) => {
    event.preventDefault();
    submit(event.target);
  };
  return h(
    'dialog',
    {
      key,
      'aria-label': title,
      close,
      ref: (dialog) => dialog && queueMicrotask(() => dialog.open || !dialog.isConnected || dialog.showModal()),
    },
    h('form', { submit: send }, h('h2', {}, title), ...content),
  );
}

/**
 * A view's heading, which also names the browser's tab.
 * @param {string} title
 * @param {Child} about
 * @param {Child[]} buttons
 */
export function heading(title, about, ...buttons) {
  document.title = `${title} · chp-scheduler`;
  return h(
    'div',
    { class: 'heading' },
    h('div', {}, h('h1', {}, title), h('p', { class: 'about' }, about)),
    actions(...buttons),
  );
}

/**
 * A link that looks like a button.
 * @param {string} text
 * @param {string} href
 */
export const link = (text, href, look = '') => h('a', { class: `button ${look}`, href }, text);

/**
 * The second half of a double click does nothing: by then another button may lie under the pointer.
 * @param {Child} text
 * @param {() => unknown} press
 * @param {Parameters<typeof h>[1]} attributes
 */
export function button(text, press, attributes = {}) {
  return h('button', { type: 'button', ...attributes, click: ({ detail }) => detail < 2 && press() }, text);
}

/**
 * A choice among values of any type. One that is not among them is still shown.
 * @template T
 * @param {string} label
 * @param {[value: T, text: string][]} options
 * @param {T} chosen
 * @param {(value: T) => unknown} choose
 * @param {Parameters<typeof h>[1]} attributes
 */
export function select(label, options, chosen, choose, attributes = {}) {
  const all = options.some(([value]) => value === chosen)
    ? options
    : [...options, /** @type {const} */ ([chosen, String(chosen)])];
  return h(
    'select',
    {
      'aria-label': label,
      ...attributes,
      value: String(chosen ?? ''),
      input: ({ target }) => choose(all[target.selectedIndex][0]),
    },
    all.map(([value, text]) => h('option', { value: String(value ?? '') }, text)),
  );
}

/**
 * A choice with its label shown.
 * @template T
 * @param {Parameters<typeof select<T>>} given
 */
export const choice = (...given) => h('label', { class: 'narrow' }, given[0], select(...given));
