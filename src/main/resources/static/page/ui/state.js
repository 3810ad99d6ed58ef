import { redraw } from './dom.js';

const TYPING_MS = 200;
const STORED_AS = 'chp-scheduler.drafts';
const MOST_DRAFTS = 20;

/**
 * @template T
 * @typedef {object} Answer
 * @property {T} [value]
 * @property {unknown} [error]
 * @property {T} [latest] the value, or while there is none the last one to another question
 * @property {boolean} pending
 * @property {Promise<void>} settled
 */

/**
 * What the service says to a question that follows from a view's state. Call the result while drawing: it asks again
 * whenever the question is another, so an answer is never shown beside inputs that it does not belong to.
 * @template Q, T
 * @param {(question: Q) => Promise<T>} ask
 * @returns {(question: Q) => Answer<T>}
 */
export function asked(ask) {
  /** @type {{text: string, answer: Answer<T>} | undefined} */
  let last;
  return (question) => {
    const text = JSON.stringify(question);
    if (last?.text !== text) {
      const wait = last ? TYPING_MS : 0;
      /** @type {Answer<T>} */
      const answer = { pending: true, latest: last?.answer.latest, settled: Promise.resolve() };
      last = { text, answer };
      answer.settled = new Promise((resolve) => setTimeout(resolve, wait))
        .then(async () => {
          if (last?.answer === answer) {
            answer.latest = answer.value = await ask(JSON.parse(text));
          }
        })
        .catch((error) => void (answer.error = error))
        .finally(() => {
          answer.pending = false;
          redraw();
        });
    }
    return last.answer;
  };
}

/**
 * What was typed into forms, as plain data. It outlasts Back and a reload, and ends with the tab.
 * @type {Map<string, any>}
 */
export const drafts = new Map(JSON.parse(sessionStorage.getItem(STORED_AS) ?? '[]'));

addEventListener('pagehide', () => {
  for (let newest = [...drafts].slice(-MOST_DRAFTS); ; newest = newest.slice(1)) {
    try {
      return sessionStorage.setItem(STORED_AS, JSON.stringify(newest));
    } catch (error) {
      if (newest.length === 0) {
        throw error;
      }
    }
  }
});

/**
 * @template T
 * @param {string} key
 * @param {T} draft
 */
export function keep(key, draft) {
  drafts.delete(key);
  drafts.set(key, draft);
  return draft;
}

let visit = '';

/**
 * Marks this step in the browser's history, so that Back and a reload find its drafts again.
 * @param {boolean} sameView whether only the section has changed
 */
export function enter(sameView) {
  visit = sameView ? visit : (history.state?.visit ?? `${Date.now()} ${Math.random()}`);
  history.replaceState({ visit }, '');
}

/**
 * The key of a draft that belongs to this step: a link to the same form begins afresh.
 * @param {string} part
 */
export const visitKey = (part) => `${visit} ${part}`;

/**
 * @template T
 * @param {() => T} fresh
 * @returns {T}
 */
export const visitDraft = (fresh) => keep(visitKey('form'), drafts.get(visitKey('form')) ?? fresh());
