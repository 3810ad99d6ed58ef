import { h } from './dom.js';
import { askForKey, storedKey } from './key.js';

const RETRY_MS = 2000;
const TYPES = new Map([
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
]);
const AWAY = new Set([0, 502, 503, 504]);

/** What the service refused, or with status 0 what did not reach it. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {Api.Fault[]} faults
   */
  constructor(status, detail, faults = []) {
    super(detail);
    this.status = status;
    this.faults = faults;
  }

  /**
   * The same, with what it is about before each fault.
   * @param {string} subject
   * @param {boolean} placed whether the faults' own pointers mean something to the user
   */
  about(subject, placed = true) {
    const faults = this.faults.map(({ pointer, detail }) => ({
      pointer: placed ? `${subject} ${pointer}` : subject,
      detail,
    }));
    return new Refusal(this.status, `${subject}: ${this.message}`, faults);
  }
}

/**
 * Calls a route under /api/v1, and asks for a key where the service wants one.
 * @param {string} route
 * @param {RequestInit & {headers?: Record<string, string>}} init
 * @returns {Promise<Response>}
 */
export async function call(route, init = {}) {
  const key = storedKey();
  const headers = { ...init.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`api/v1${route}`, { ...init, headers }).catch(() => {
    init.signal?.throwIfAborted();
    throw new Refusal(0, 'The service does not answer.');
  });
  if (response.status === 401) {
    if (storedKey() === key || storedKey() === null) {
      await askForKey();
    }
    if (storedKey() === null) {
      throw new Refusal(401, 'This service needs a key. Reload the page to give one.');
    }
    return call(route, init);
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(response.status, problem.detail ?? `The service answered ${response.status}.`, problem.errors);
  }
  return response;
}

/**
 * Reads a document, and waits out a restart of the service or its database.
 * @param {string} route
 * @param {AbortSignal} signal
 * @returns {Promise<any>}
 */
export async function read(route, signal) {
  const notice = /** @type {HTMLElement} */ (document.getElementById('connection'));
  try {
    for (;;) {
      try {
        return await (await call(route, { signal })).json();
      } catch (error) {
        if (!(error instanceof Refusal && AWAY.has(error.status))) {
          throw error;
        }
        notice.hidden = false;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  } finally {
    notice.hidden = true;
  }
}

/**
 * The items on all pages of a list.
 * @param {string} route
 * @param {AbortSignal} signal
 * @returns {Promise<any[]>}
 */
export async function readAll(route, signal, cursor = '') {
  const { items, nextCursor } = await read(`${route}?cursor=${encodeURIComponent(cursor)}`, signal);
  return nextCursor ? [...items, ...(await readAll(route, signal, nextCursor))] : items;
}

/**
 * A file's media type. Exports of text have many endings, and browsers disagree on them.
 * @param {string} name
 */
export function typeOf(name) {
  return TYPES.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase()) ?? 'text/csv';
}

/**
 * @param {string} route
 * @param {string | Blob} [body]
 * @param {string} type
 * @returns {Promise<any>}
 */
export async function post(route, body, type = 'application/json') {
  return (await call(route, { method: 'POST', body, headers: { 'Content-Type': type } })).json();
}

/** @param {string} route */
export function remove(route) {
  return call(route, { method: 'DELETE' });
}

/**
 * Saves an answer as a file. A plain link could carry neither the key nor the type.
 * @param {string} route
 * @param {string} name
 */
export async function download(route, name) {
  const response = await call(route, { headers: { Accept: `${typeOf(name)}, application/problem+json;q=0.1` } });
  const href = URL.createObjectURL(await response.blob());
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
