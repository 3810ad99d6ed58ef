import { query, read } from './api.js';
import { h } from './dom.js';
import { Task } from './widgets.js';

/**
 * A list of the API, a page at a time.
 * @param {string} route
 * @param {Record<string, unknown>} filter
 */
export async function listing(route, filter = {}) {
  /** @type {any[]} */
  const items = [];
  /** @type {string | undefined} */
  let cursor;
  const task = new Task();
  async function load() {
    const page = await read(route + query({ ...filter, cursor }));
    items.push(...page.items);
    cursor = page.nextCursor;
  }
  await load();
  const draw = (/** @type {(items: any[]) => Child} */ show) =>
    h('div', { class: 'card' }, show(items), cursor && task.button('Show older', load), task.report());
  return { items, draw };
}
