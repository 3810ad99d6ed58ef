/**
 * @typedef {object} Context what the fields of a document share
 * @property {import('./form.js').Form} form
 * @property {Api.System} [system] whose ids the fields may name
 * @property {Api.Fault[]} [hints] faults that follow from the state as it is drawn
 * @property {(slot: Slot, schema: import('./spec.js').Schema) => Child} [entry] draws what an unfolded entry holds
 * @property {(slot: Slot) => Child} [summary] of a folded entry
 */

/**
 * @param {string} pointer
 * @param {string} outer
 */
export const within = (pointer, outer) => pointer === outer || pointer.startsWith(`${outer}/`);

/** A place in a document. A field writes only its own, so what a form does not know stays as it was. */
export class Slot {
  /**
   * @param {Context} context
   * @param {Slot | {value: any}} parent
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

  /** @param {Partial<Context>} more */
  with(more) {
    return new Slot({ ...this.context, ...more }, this.parent, this.key, this.pointer);
  }

  /** @returns {any} */
  get value() {
    const holder = this.parent.value;
    return holder && Object.hasOwn(holder, this.key) ? holder[this.key] : undefined;
  }

  /** Undefined takes the field or the entry out. Its faults go with the old value, and all others stay. */
  set value(value) {
    const removes = value === undefined && Array.isArray(this.parent.value);
    this.context.form.edited(this.pointer, removes);
    if (removes) {
      this.parent.value.splice(Number(this.key), 1);
    } else if (value === undefined) {
      delete this.parent.value?.[this.key];
    } else {
      this.#write(value);
    }
  }

  /** @param {unknown} value under a key that may be any text, such as __proto__ */
  #write(value) {
    if (this.parent.value === undefined && this.parent instanceof Slot) {
      this.parent.#write(typeof this.key === 'number' ? [] : {});
    }
    Object.defineProperty(this.parent.value, this.key, { value, writable: true, enumerable: true, configurable: true });
  }

  /**
   * Those at it, or else all inside it too.
   * @returns {import('./form.js').Mark[]}
   */
  faults(inside = true) {
    const all = [...this.context.form.faults, ...(this.context.hints ?? [])];
    return all
      .filter(({ pointer }) => (inside ? within(pointer, this.pointer) : pointer === this.pointer))
      .filter((fault, i, own) => own.findIndex(({ pointer }) => pointer === fault.pointer) === i);
  }
}
