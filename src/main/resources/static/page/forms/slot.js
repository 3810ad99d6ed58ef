/**
 * @typedef {object} Context what all fields of a form share
 * @property {Api.System} system whose ids the fields may name
 * @property {(focus?: string) => void} redraw after an entry has come or gone
 * @property {(slot: Slot) => boolean} faulty whether a fault lies at or within a slot
 * @property {WeakSet<object>} opened the entries that are unfolded
 * @property {(slot: Slot) => import('../dom.js').Child} [picture] of an entry
 * @property {(slot: Slot) => string | undefined} [summary] of an entry
 */

/** A place in a document. A field writes only its own, so what a form does not know stays as it was. */
export class Slot {
  /**
   * @param {Context} context
   * @param {{value: any, pointer: string}} parent
   * @param {string | number} key
   * @param {string} pointer
   */
  constructor(context, parent, key, pointer) {
    this.context = context;
    this.parent = parent;
    this.key = key;
    this.pointer = pointer;
  }

  /** @param {string | number} key */
  at(key) {
    const token = String(key).replaceAll('~', '~0').replaceAll('/', '~1');
    return new Slot(this.context, this, key, `${this.pointer}/${token}`);
  }

  /** @returns {any} */
  get value() {
    const holder = this.parent.value;
    return holder && Object.hasOwn(holder, this.key) ? holder[this.key] : undefined;
  }

  /** Undefined takes the field or the entry out. */
  set value(value) {
    if (value !== undefined) {
      (this.parent.value ??= {})[this.key] = value;
    } else if (typeof this.key === 'number') {
      this.parent.value.splice(this.key, 1);
    } else {
      delete this.parent.value?.[this.key];
    }
  }
}
