import { button, h, select } from '../dom.js';
import { access } from '../key.js';
import { same } from '../numbers.js';
import { capital, entryOf, explained, labelOf, plain } from '../words.js';
import { follow, idsIn } from './references.js';
import { resolved } from './spec.js';

/**
 * @typedef {import('./slot.js').Slot} Slot
 * @typedef {import('./spec.js').Schema} Schema
 */

/** Its mark may part the thousands or the decimals. */
const TWO_WAYS = /^(-?[1-9]\d{0,2})[.,](\d{3})$/;
const INPUT_TYPES = new Map(Object.entries({ date: 'date', time: 'time', 'local-time': 'datetime-local' }));

/**
 * A number, with a point or a comma. What is none, or reads both ways as 1,500 and 1.500 do, stays text and is refused
 * at its field: a typing slip must not drop a limit.
 * @param {string} text
 */
function typedNumber(text) {
  const typed = text.trim().replace('−', '-');
  const value = TWO_WAYS.test(typed) ? NaN : Number(typed.replace(',', '.'));
  return typed === '' ? undefined : Number.isFinite(value) ? value : typed;
}

/**
 * For numbers that the page uses itself, and the service never sees.
 * @param {Slot[]} slots
 * @returns {Api.Fault[]}
 */
export function notNumbers(...slots) {
  return slots.flatMap(({ pointer, value }) =>
    typeof value === 'string' ? { pointer, detail: `must be a number, not the text '${value}'` } : [],
  );
}

/**
 * Whether one input holds it: a value, a list of values, or a table of numbers.
 * @param {Schema} schema
 * @returns {boolean}
 */
export function isPlain({ properties, additionalProperties, items }) {
  return items ? isPlain(resolved(items)) : !properties && !additionalProperties;
}

/**
 * How a value is written as text, and read from it: a list of numbers on a line, any other list an entry a line.
 * @param {Schema} schema
 * @returns {{write: (value: any) => string, read: (text: string) => unknown, lines?: boolean}}
 */
function notation({ type, items }) {
  if (!items) {
    const write = (/** @type {unknown} */ value) =>
      `${value}${typeof value === 'number' && TWO_WAYS.test(`${value}`) ? '0' : ''}`;
    return { write, read: type === 'string' ? (text) => text.trim() || undefined : typedNumber };
  }
  const [entry, lines] = [notation(items), items.type !== 'number'];
  return {
    lines,
    write: (values) => values.map(entry.write).join(lines ? '\n' : '  '),
    read: (text) =>
      text.trim()
        ? text
            .trim()
            .split(lines ? /\n+/ : /[\s;]+/)
            .map(entry.read)
        : undefined,
  };
}

/**
 * Gives an element another id, and lets all that named it follow. One that is in use is held back, since the two
 * elements could not be told apart again.
 * @param {Slot} slot
 * @param {string} typed
 */
function rename(slot, typed) {
  const { form, system = {} } = slot.context;
  const list = String(/** @type {Slot} */ (/** @type {Slot} */ (slot.parent).parent).key);
  const [before, after] = [slot.value, typed.trim()];
  if (after === before || (after && !idsIn(system, list).includes(after))) {
    slot.value = after;
    follow(system, { list, before, after });
    form.renamed.push({ list, before, after });
  } else {
    form.edited(slot.pointer, false);
    form.faults.push({
      pointer: slot.pointer,
      typed,
      detail: after ? `is in use for another ${entryOf(list)}` : 'is required',
    });
  }
}

/**
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {boolean} required
 * @param {{'aria-label': string} & Parameters<typeof h>[1]} common
 */
function control(slot, schema, required, common) {
  const { value } = slot;
  const set = (/** @type {unknown} */ chosen) => (slot.value = chosen);
  const choose = (/** @type {[unknown, string][]} */ options, none = '') =>
    select(common['aria-label'], [[undefined, none], ...options], value, set, common);
  const list = schema['x-refers-to'];
  const ids = list ? idsIn(slot.context.system ?? {}, list) : [];
  if (list && schema.items) {
    const box = (/** @type {string} */ id) => {
      const others = (value ?? []).filter((/** @type {string} */ one) => one !== id);
      const checked = Boolean(value?.includes(id));
      return h(
        'label',
        {},
        h('input', {
          type: 'checkbox',
          disabled: common.disabled,
          checked,
          input: () => set(checked ? others : [...others, id]),
        }),
        id,
      );
    };
    return h(
      'span',
      { class: 'boxes', role: 'group', ...common, disabled: undefined },
      [...new Set([...ids, ...(value ?? [])])].map(box),
    );
  } else if (list) {
    return choose(ids.map((id) => [id, id]));
  } else if (schema.type === 'boolean' && required) {
    return h('input', { ...common, type: 'checkbox', checked: Boolean(value), input: () => set(!value) });
  } else if (schema.enum || schema.type === 'boolean') {
    const text = (/** @type {string} */ one) =>
      /^[A-Z_]+$/.test(one) && !schema.title ? capital(one.toLowerCase().replaceAll('_', ' ')) : one;
    return choose(
      schema.enum?.map((one) => [one, text(one)]) ?? [
        [true, 'Yes'],
        [false, 'No'],
      ],
      required ? '' : (schema.placeholder ?? 'Default'),
    );
  }
  const { write, read, lines } = notation(schema);
  const isId = slot.key === 'id' && slot.context.system !== undefined;
  const typed = slot.faults(false)[0]?.typed;
  return h(lines ? 'textarea' : 'input', {
    ...common,
    type: INPUT_TYPES.get(schema.format ?? ''),
    list: schema.format === 'time-zone' ? 'time-zones' : undefined,
    autocomplete: 'off',
    placeholder: schema.placeholder ?? String(schema.default ?? ''),
    'aria-required': required,
    input: ({ target }) => (isId ? rename(slot, target.value) : set(read(target.value))),
    // What is being typed stays as it is for as long as it means the value.
    ref: (box) => {
      if (box && (typed === undefined ? !same(read(box.value), value) : box.value !== typed)) {
        box.value = typed ?? (value === undefined ? '' : write(value));
      }
    },
  });
}

/**
 * The faults at a part of a form.
 * @param {Slot} slot
 */
export function marks(slot, inside = false) {
  return slot
    .faults(inside)
    .map((fault) => h('p', { class: 'fault' }, capital(plain(fault.detail)), slot.context.form.choice(fault)));
}

/**
 * Asks which number is meant.
 * @param {Slot} slot
 */
function question(slot) {
  const [, whole, rest] = (typeof slot.value === 'string' && TWO_WAYS.exec(slot.value)) || [];
  const answer = (/** @type {number} */ value) => button(String(value), () => (slot.value = value), { class: 'quiet' });
  return (
    whole &&
    h(
      'p',
      { class: 'fault' },
      'Do you mean ',
      answer(Number(whole + rest)),
      ' or ',
      answer(Number(`${whole}.${rest}`)),
      '?',
    )
  );
}

/**
 * An input with its label, its faults and its meaning.
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {boolean} required
 */
export function field(slot, schema, required = false) {
  const [label, meaning] = [schema.title ?? labelOf(String(slot.key)), explained(schema.description)];
  const asks = ['number', 'integer'].includes(String(schema.type)) && question(slot);
  const faulty = Boolean(asks) || slot.faults().length > 0;
  const id = `fault${encodeURIComponent(slot.pointer)}`;
  const group = Boolean(schema.items && schema['x-refers-to']);
  const input = control(slot, schema, required, {
    'aria-label': label,
    'aria-invalid': faulty,
    'aria-describedby': faulty ? id : undefined,
    title: meaning,
    disabled: access.readOnly && slot.context.system !== undefined,
  });
  return h(
    'div',
    { key: slot.key, class: schema.items && !group ? 'field wide' : 'field', 'data-pointer': slot.pointer },
    h(
      group ? 'div' : 'label',
      { class: 'label' },
      h('span', { class: required && schema.type !== 'boolean' ? 'required' : undefined }, label),
      input,
    ),
    faulty && h('div', { id }, asks || marks(slot, true)),
    meaning && slot.key !== 'id' && h('small', {}, meaning),
  );
}
