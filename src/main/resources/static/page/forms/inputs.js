import { choices, fill, h, live } from '../dom.js';
import { explained, labelOf } from './labels.js';
import { idsIn, listNamedBy } from './references.js';
import { resolved } from './spec.js';

/**
 * @typedef {import('./slot.js').Slot} Slot
 * @typedef {import('./spec.js').Schema} Schema
 */

/**
 * A number, with a point or a comma. What is none, or reads both ways as 1,500 does, stays text and is refused at its
 * field: a typing slip must not drop a limit.
 * @param {string} text
 */
export function typedNumber(text) {
  const plain = text.trim().replace('−', '-');
  const value = /^-?[1-9]\d{0,2},\d{3}$/.test(plain) ? NaN : Number(plain.replace(',', '.'));
  return plain === '' ? undefined : Number.isFinite(value) ? value : text;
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
 * @param {Slot} slot
 * @param {[value: unknown, text: string][]} options
 */
function picker(slot, options) {
  const known = options.some(([value]) => value === slot.value);
  const all = known ? options : [...options, [slot.value, String(slot.value)]];
  const select = h(
    'select',
    { name: slot.pointer, input: () => (slot.value = all[select.selectedIndex][0]) },
    all.map(([value, text]) => h('option', { selected: value === slot.value }, String(text))),
  );
  return select;
}

/**
 * One element of the system, or several, from a list that follows the edits elsewhere in the form.
 * @param {Slot} slot
 * @param {string} list
 * @param {boolean} several
 */
function reference(slot, list, several) {
  const ids = () => [...new Set([...idsIn(slot.context.system, list), ...[slot.value ?? []].flat()])];
  const state = () => [ids(), several || slot.value];
  if (!several) {
    const select = h('select', { name: slot.pointer, input: () => (slot.value = select.value || undefined) });
    return live(select, state, () => fill(select, choices(['', ...ids()], slot.value)));
  }
  const input = () =>
    (slot.value = [...boxes.querySelectorAll('input')].flatMap((box) => (box.checked ? box.value : [])));
  const boxes = h('span', { class: 'boxes', input });
  const box = (/** @type {string} */ id) =>
    h('label', {}, h('input', { type: 'checkbox', value: id, checked: slot.value?.includes(id) }), id);
  return live(boxes, state, () => fill(boxes, ids().map(box)));
}

/**
 * How a value is written as text, and read from it: a list of numbers on a line, any other list an entry a line.
 * @param {Schema} schema
 * @returns {{write: (value: any) => string, read: (text: string) => unknown, lines?: boolean}}
 */
function notation({ type, items }) {
  if (!items) {
    return { write: String, read: type === 'string' ? (text) => text.trim() || undefined : typedNumber };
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
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {boolean} required
 */
function control(slot, schema, required) {
  const list = (schema.items ?? schema).type === 'string' && listNamedBy(slot);
  if (list) {
    return reference(slot, list, schema.type === 'array');
  }
  if (schema.type === 'boolean' && required) {
    const input = (/** @type {{target: HTMLInputElement}} */ { target }) => (slot.value = target.checked);
    return h('input', { type: 'checkbox', name: slot.pointer, checked: slot.value, input });
  }
  if (schema.enum || schema.type === 'boolean') {
    const values = schema.enum ?? [true, false];
    const text = (/** @type {unknown} */ value) => (value === true ? 'Yes' : value === false ? 'No' : String(value));
    return picker(slot, [
      [undefined, required ? '' : 'Default'],
      ...values.map((value) => /** @type {[unknown, string]} */ ([value, text(value)])),
    ]);
  }
  const { write, read, lines } = notation(schema);
  const box = h(lines ? 'textarea' : 'input', {
    name: slot.pointer,
    type: ['date', 'time'].find((format) => format === schema.format),
    autocomplete: 'off',
    'aria-required': String(required),
    input: () => (slot.value = read(box.value)),
  });
  box.value = slot.value === undefined ? '' : write(slot.value);
  return box;
}

/**
 * An input with its label and its meaning.
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {boolean} required
 */
export function field(slot, schema, required = false) {
  const [label, meaning] = [schema.title ?? labelOf(String(slot.key)), explained(schema.description)];
  const input = control(slot, schema, required);
  const group = input instanceof HTMLSpanElement;
  input.role = group ? 'group' : null;
  input.ariaLabel = label;
  input.title = meaning;
  return h(
    'div',
    { class: schema.items && !group ? 'field wide' : 'field', 'data-pointer': slot.pointer },
    h(
      group ? 'div' : 'label',
      { class: 'label' },
      h('span', { class: required && schema.type !== 'boolean' && 'required' }, label),
      input,
    ),
    meaning && slot.key !== 'id' && h('small', {}, meaning),
  );
}
