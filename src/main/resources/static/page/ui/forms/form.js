import { Refusal } from '../api.js';
import { button, h, list } from '../dom.js';
import { count } from '../format.js';
import { faultInWords, tokensOf } from '../words.js';
import { Slot, within } from './slot.js';

/**
 * A fault. Two kinds are the page's own, and hold the form back until the user has settled them: text that was `typed`
 * and not taken into the document, and a `clash` with another value that somebody else has saved.
 * @typedef {Api.Fault & {typed?: string, clash?: {other?: unknown, take: string, keep: string}}} Mark
 */

/** @param {Mark} mark */
const isOpen = ({ typed, clash }) => typed !== undefined || clash !== undefined;

/** Edits a document in place, and keeps its faults at their fields. */
export class Form {
  /** The entries that are unfolded. */
  opened = new WeakSet();
  /** Where the user was last sent. */
  focused = '';
  /**
   * Each id that was changed, in turn.
   * @type {{list: string, before: string, after: string}[]}
   */
  renamed = [];

  /**
   * @param {object} edited
   * @param {Mark[]} faults changed in place, so that a draft can keep them
   */
  constructor(edited, faults = []) {
    this.faults = faults;
    this.root = new Slot({ form: this }, { value: [edited] }, 0, '');
  }

  /**
   * The slots on the way to a pointer.
   * @param {string} pointer
   */
  #path(pointer) {
    let slot = this.root;
    return [slot, ...tokensOf(pointer).map((token) => (slot = slot.at(token)))];
  }

  /** @param {Mark[]} faults */
  #replace(faults) {
    this.faults.splice(0, Infinity, ...faults);
  }

  /**
   * @param {string} pointer
   * @param {boolean} removed whether it was an entry of a list, whose later ones move up
   */
  edited(pointer, removed) {
    this.#replace(this.faults.filter((fault) => !within(fault.pointer, pointer)));
    const cut = pointer.lastIndexOf('/') + 1;
    for (const fault of removed ? this.faults : []) {
      const place = fault.pointer.startsWith(pointer.slice(0, cut)) ? parseInt(fault.pointer.slice(cut)) : NaN;
      if (place > Number(pointer.slice(cut))) {
        fault.pointer = pointer.slice(0, cut) + fault.pointer.slice(cut).replace(/\d+/, String(place - 1));
      }
    }
  }

  /** @param {string} pointer */
  #unfold(pointer) {
    this.#path(pointer).forEach(({ value }) => value instanceof Object && this.opened.add(value));
  }

  /**
   * Sends the user to the innermost part of the form that a pointer lies in, once that is drawn.
   * @param {string} pointer
   */
  focus(pointer) {
    this.#unfold((this.focused = pointer));
    const from = document.activeElement;
    setTimeout(() => {
      const places = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('[data-pointer]')]);
      const place = places.findLast(({ dataset }) => within(pointer, dataset.pointer ?? ''));
      if (place && [from, document.body].includes(document.activeElement)) {
        for (let fold = place.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
          fold.open = true;
        }
        /** @type {HTMLElement | null} */ (place.querySelector('input, select, textarea, button'))?.focus();
      }
    });
  }

  /** @param {Mark[]} faults take the place of all but the page's own */
  mark(faults) {
    this.#replace([...this.faults.filter(isOpen), ...faults]);
    this.faults.forEach(({ pointer }) => this.#unfold(pointer));
    if (this.faults.length > 0) {
      this.focus(this.faults[0].pointer);
    }
  }

  /**
   * Sends what the form holds, unless a question is open. Faults go to their fields.
   * @param {() => Promise<unknown>} send
   * @returns {Promise<boolean>} whether it was taken
   */
  async sending(send) {
    this.mark([]);
    try {
      if (this.faults.length === 0) {
        await send();
        return true;
      }
    } catch (error) {
      if (!(error instanceof Refusal) || error.faults.length === 0) {
        throw error;
      }
      this.mark(error.faults);
    }
    return false;
  }

  /**
   * The two values of a clash, to choose from.
   * @param {Mark} mark
   */
  choice(mark) {
    const { clash } = mark;
    const settle = () => this.#replace(this.faults.filter((other) => other !== mark));
    const take = () => ([...this.#path(mark.pointer)].reverse()[0].value = clash?.other);
    return (
      clash && [' ', button(clash.keep, settle, { class: 'quiet' }), ' ', button(clash.take, take, { class: 'quiet' })]
    );
  }

  /**
   * Every fault in words, also those that no field shows. Each leads to its place.
   * @param {import('../words.js').Subject} subject
   * @param {Mark[]} faults
   */
  report(subject = { document: this.root.value }, faults = this.faults, look = 'problem') {
    const item = (/** @type {Mark} */ fault) => [
      button(faultInWords(fault, subject), () => this.focus(fault.pointer), { class: 'text' }),
      this.choice(fault),
    ];
    return (
      faults.length > 0 &&
      h(
        'div',
        { class: look, role: look === 'problem' ? 'alert' : 'status' },
        h('strong', {}, `${count(faults.length, 'thing')} to settle first`),
        list(faults.map(item)),
      )
    );
  }
}
