import { Refusal } from '../api.js';
import { fill, h, refresh } from '../dom.js';
import { count } from '../format.js';
import { Slot } from './slot.js';

/** @typedef {ReturnType<typeof form>} Form */

const INPUTS = 'input, select, textarea';
let messages = 0;

/**
 * @param {string} pointer
 * @param {string} outer
 */
const within = (pointer, outer) => pointer === outer || pointer.startsWith(`${outer}/`);

/** @param {Event} event takes a field's fault away once it is edited */
function forgive({ target }) {
  if (target instanceof HTMLElement && target.ariaInvalid) {
    document.getElementById(target.getAttribute('aria-describedby') ?? '')?.remove();
    target.ariaInvalid = null;
  }
}

/**
 * Edits a document in place.
 * @param {object} edited
 * @param {(root: Slot) => import('../dom.js').Child | import('../dom.js').Child[]} draw
 * @param {Partial<import('./slot.js').Context> & {pointer?: string}} settings `pointer` is where the service sees the document
 */
export function form(edited, draw, { pointer = '', ...settings } = {}) {
  /** @type {Api.Fault[]} */
  let faults = [];
  const element = h('div', { class: 'form', input: forgive });
  const root = new Slot(
    {
      system: {},
      opened: new WeakSet(),
      ...settings,
      faulty: (slot) => faults.some((fault) => within(fault.pointer, slot.pointer)),
      redraw: (focus) => {
        mark([]);
        /** @type {HTMLElement | null | undefined} */ (
          focus === undefined ? null : placeOf(focus)?.querySelector(`${INPUTS}, button`)
        )?.focus();
        refresh();
      },
    },
    { value: [edited], pointer },
    0,
    pointer,
  );

  /**
   * The innermost part of the form that a pointer lies in.
   * @param {string} to
   */
  function placeOf(to) {
    const places = /** @type {NodeListOf<HTMLElement>} */ (element.querySelectorAll('[data-pointer]'));
    return [...places].findLast(({ dataset }) => within(to, dataset.pointer ?? ''));
  }

  /**
   * Draws the form with these faults at their fields.
   * @param {Api.Fault[]} found
   * @returns {Api.Fault[]} those that it has no place for
   */
  function mark(found) {
    faults = found;
    fill(element, draw(root));
    return found.filter((fault) => {
      const place = placeOf(fault.pointer);
      const rest = fault.pointer.slice(place?.dataset.pointer?.length).slice(1);
      const message = h(
        'p',
        { class: 'fault', id: `fault-${messages++}`, tabindex: -1 },
        rest && `${rest}: `,
        fault.detail,
      );
      place?.querySelector('.label, summary, legend, h2')?.after(message);
      const input = place?.matches('.field') ? place.querySelector(INPUTS) : null;
      input?.setAttribute('aria-invalid', 'true');
      input?.setAttribute('aria-describedby', message.id);
      return !element.contains(message);
    });
  }

  mark([]);
  return { element, root, mark };
}

/**
 * Sends what these forms hold. Faults go to their fields, and the focus to the first.
 * @template T
 * @param {Form[]} forms
 * @param {() => Promise<T>} send
 */
export async function checked(forms, send) {
  forms.forEach(({ element }) => element.querySelectorAll('.fault').forEach((message) => message.remove()));
  try {
    return await send();
  } catch (error) {
    if (!(error instanceof Refusal) || error.faults.length === 0) {
      throw error;
    }
    const unplaced = forms.reduce((faults, one) => one.mark(faults), error.faults);
    const shown = forms.flatMap(({ element }) => [...element.querySelectorAll('.fault')]);
    for (const message of shown) {
      for (let fold = message.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
        fold.open = true;
      }
    }
    const first = /** @type {HTMLElement | undefined} */ (
      shown[0]?.closest('.field')?.querySelector(INPUTS) ?? shown[0]
    );
    first?.focus();
    first?.scrollIntoView({ block: 'center' });
    const summary =
      error.status === 412 ? error.message : `Mend what is marked: ${count(error.faults.length, 'fault')}.`;
    throw unplaced.length > 0 ? new Refusal(error.status, error.message, unplaced) : new Error(summary);
  }
}
