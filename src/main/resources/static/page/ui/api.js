import { redraw } from './dom.js';
import { askForKey, storedKey } from './key.js';

const RETRY_MS = 2000;
const TYPES = new Map([
  ['json', 'application/json'],
  ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  ['mps', 'text/plain'],
  ['csv', 'text/csv'],
]);
const AWAY = new Set([0, 502, 503, 504]);

export const connection = { lost: false };
let viewing = new AbortController();

/** Ends all that the view was reading or waiting for. What it writes goes on. */
export function leaveView() {
  viewing.abort();
  viewing = new AbortController();
}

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
}

/**
 * @param {unknown} error
 * @param {number} status
 */
export const refusedWith = (error, status) => error instanceof Refusal && error.status === status;

/** @param {unknown} error */
const isAway = (error) => error instanceof Refusal && AWAY.has(error.status);

/**
 * For a `catch`: nothing, where the service has no such thing.
 * @param {unknown} error
 */
export function unlessMissing(error) {
  if (!refusedWith(error, 404)) {
    throw error;
  }
  return undefined;
}

/**
 * A query. A list repeats its name, and what is empty is left out.
 * @param {Record<string, unknown>} parameters
 */
export function query(parameters) {
  const pairs = Object.entries(parameters).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value) => (value === undefined || value === null || value === '' ? [] : [[name, String(value)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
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
  const response = await fetch(`api/v1${route}`, { cache: 'no-store', ...init, headers }).catch(() => {
    init.signal?.throwIfAborted();
    throw new Refusal(0, 'The service does not answer. Try again: nothing will be stored twice.');
  });
  if (response.status === 401) {
    if (storedKey() === key) {
      await askForKey(key !== null);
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
 * Waits, and fails if the view is left meanwhile.
 * @param {number} ms
 * @param {AbortSignal | null} signal
 */
export async function pause(ms, signal = viewing.signal) {
  await new Promise((resolve) => setTimeout(resolve, ms));
  signal?.throwIfAborted();
}

/**
 * Reads a document for the view, and waits out a restart of the service or its database.
 * @param {string} route
 * @param {AbortSignal | null} signal
 * @returns {Promise<any>}
 */
export async function read(route, signal = viewing.signal) {
  const tell = (/** @type {boolean} */ lost) => connection.lost !== (connection.lost = lost) && redraw();
  try {
    for (;;) {
      try {
        return await (await call(route, { signal })).json();
      } catch (error) {
        if (!isAway(error)) {
          throw error;
        }
        tell(true);
        await pause(RETRY_MS, signal);
      }
    }
  } finally {
    tell(false);
  }
}

/**
 * The items on all pages of a list.
 * @param {string} route
 * @returns {Promise<any[]>}
 */
export async function readAll(route, cursor = '') {
  const { items, nextCursor } = await read(route + query({ cursor, limit: 1000 }));
  return nextCursor ? [...items, ...(await readAll(route, nextCursor))] : items;
}

/**
 * The key of each POST that got no answer, which it keeps for when it is sent again.
 * @type {Map<string, string>}
 */
const unanswered = new Map();

/**
 * @param {string} method
 * @param {string} route
 * @param {object | string | Blob} [content] a document, its text, or a file
 * @param {Record<string, string>} [more] headers
 */
export async function send(method, route, content, more) {
  const isFile = content instanceof Blob;
  const body = isFile || typeof content === 'string' ? content : JSON.stringify(content);
  const what = `${route} ${isFile ? content.size : body}`;
  const key = unanswered.get(what) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  unanswered.delete(what);
  const headers = {
    'Content-Type': isFile ? 'application/octet-stream' : 'application/json',
    ...(method === 'POST' && { 'Idempotency-Key': key }),
    ...more,
  };
  return call(route, { method, body, headers }).catch((error) => {
    if (isAway(error)) {
      unanswered.set(what, key);
    }
    throw error;
  });
}

/**
 * @param {string} route
 * @param {object | string | Blob} [body]
 * @returns {Promise<any>}
 */
export const post = async (route, body) => (await send('POST', route, body)).json();

/** @param {string} route */
export const remove = (route) => call(route, { method: 'DELETE' });

/**
 * @param {Response} response
 * @returns {Promise<{document: any, version: string}>}
 */
export const versioned = async (response) => ({
  document: await response.json(),
  version: response.headers.get('ETag') ?? '*',
});

/**
 * Changes a stored document, and begins again where somebody else has changed it meanwhile.
 * @param {string} route
 * @param {(document: any) => unknown} change
 * @returns {Promise<any>} the document as it is stored now
 */
export async function amend(route, change, parameters = '') {
  const { document, version } = await versioned(await call(route));
  const before = JSON.stringify(document);
  change(document);
  try {
    if (JSON.stringify(document) !== before) {
      await send('PUT', route + parameters, document, { 'If-Match': version });
    }
    return document;
  } catch (error) {
    return refusedWith(error, 412) ? amend(route, change, parameters) : Promise.reject(error);
  }
}

/**
 * Saves an answer as a file. A plain link could carry neither the key nor the type.
 * @param {string} route
 * @param {string} name
 */
export async function download(route, name) {
  const type = TYPES.get(name.slice(name.lastIndexOf('.') + 1));
  const response = await call(route, { headers: { Accept: `${type}, application/problem+json;q=0.1` } });
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
