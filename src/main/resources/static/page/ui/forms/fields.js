import { actions, button, h, hint } from '../dom.js';
import { forWriters } from '../key.js';
import { paged } from '../widgets.js';
import { entryOf, explained, labelOf, small } from '../words.js';
import { field, isPlain, marks } from './inputs.js';
import { freeId, idsIn } from './references.js';
import { within } from './slot.js';
import { fieldsOf, resolved } from './spec.js';

/**
 * @typedef {import('./slot.js').Slot} Slot
 * @typedef {import('./spec.js').Schema} Schema
 */

export const SHAPES = ['sheet', 'curve', 'surface', 'regions', 'varying'];
const PAGE = 20;
/** An entry with more fields than this is folded. */
const ROW_FIELDS = 5;

/**
 * Leaves out what could only be a fault: a second shape, or a bus in a plant that has none.
 * @param {Slot} slot
 * @param {Schema} schema
 */
function offered(slot, schema) {
  const secondShape = SHAPES.includes(String(slot.key)) && SHAPES.some((shape) => slot.parent.value?.[shape]);
  const nothingToName = schema['x-refers-to'] === 'buses' && idsIn(slot.context.system ?? {}, 'buses').length === 0;
  return slot.value !== undefined || slot.faults().length > 0 || !(secondShape || nothingToName);
}

/**
 * A button that changes what the form holds, and not just a value.
 * @param {string} text
 * @param {() => unknown} change
 * @param {string} [label]
 */
export const editButton = (text, change, label) =>
  forWriters(button(text, change, { class: 'quiet', 'aria-label': label }));

/**
 * @param {Slot} slot
 * @param {string} name
 */
export function removeButton(slot, name, text = `Remove ${name}`) {
  const parent = /** @type {Slot} */ (slot.parent);
  const remove = () => {
    slot.value = undefined;
    if (parent.value.length === 0) {
      parent.value = undefined;
    }
  };
  return editButton(text, remove, `Remove ${name}`);
}

/**
 * Adds an entry to a list, and goes to it.
 * @param {Slot} list
 * @param {object} entry
 */
export function append(list, entry) {
  list.context.form.focus(list.at((list.value ??= []).push(entry) - 1).pointer);
}

/**
 * @param {Slot} slot of a list, or of an object that is absent
 * @param {Schema} schema
 * @param {string} name
 */
export function addButton(slot, { items }, name = items ? entryOf(String(slot.key)) : labelOf(String(slot.key))) {
  return editButton(`Add ${small(name)}`, () => {
    if (items) {
      append(slot, items.items ? [{}] : {});
    } else {
      slot.value = {};
      slot.context.form.focus(slot.pointer);
    }
  });
}

/**
 * An entry with many fields, which are drawn once it is unfolded.
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {string} place its kind and number, for one that has no id
 */
function foldedEntry(slot, schema, place) {
  const { context, value } = slot;
  const [list, name, { opened }] = [/** @type {Slot} */ (slot.parent), value.id ?? place, context.form];
  const copy = () =>
    append(list, { ...structuredClone(value), id: freeId(context.system ?? {}, String(list.key), value.id) });
  const open = opened.has(value);
  return h(
    'details',
    { key: value, class: 'entry', 'data-pointer': slot.pointer, open },
    h(
      'summary',
      {
        click: (event) => {
          event.preventDefault();
          opened[open ? 'delete' : 'add'](value);
        },
      },
      h('strong', {}, name),
      ' ',
      h('span', { class: 'hint' }, context.summary?.(slot)),
      !open && slot.faults().length > 0 && h('span', { class: 'fault' }, ' Has a fault'),
    ),
    open && [
      marks(slot),
      (context.entry ?? fields)(slot, schema),
      actions(value.id && editButton('Copy', copy, `Copy ${name}`), removeButton(slot, name, 'Remove')),
    ],
  );
}

/**
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {string} place
 * @returns {Child}
 */
function entry(slot, schema, place) {
  const all = fieldsOf(schema);
  if (schema.items) {
    return group(
      slot,
      place,
      entries(slot, schema, addButton(slot, schema, 'point'), 'point'),
      removeButton(slot, place),
    );
  }
  return all.length > ROW_FIELDS || !all.every(([, one]) => isPlain(one))
    ? foldedEntry(slot, schema, place)
    : h(
        'div',
        { key: slot.value, class: 'row', role: 'group', 'aria-label': place, 'data-pointer': slot.pointer },
        fields(slot, schema),
        removeButton(slot, place, '×'),
        marks(slot),
      );
}

/**
 * A list's entries, and the button for one more.
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {Child} adding
 * @param {string} kind
 * @returns {Child}
 */
export function entries(slot, schema, adding = addButton(slot, schema), kind = entryOf(String(slot.key))) {
  const all = /** @type {{id?: string}[]} */ (slot.value ?? []).map(({ id = '' }, i) => ({ id, i, at: slot.at(i) }));
  const wanted = all.findIndex(({ at }) => within(slot.context.form.focused, at.pointer));
  const show = (/** @type {typeof all} */ page) =>
    page.map(({ at, i }) => entry(at, resolved(schema.items), `${kind} ${i + 1}`));
  return [paged(labelOf(String(slot.key)).toLowerCase(), all, PAGE, show, wanted), adding];
}

/**
 * @param {Slot} slot
 * @param {string} title
 * @param {Child[]} content
 */
export function group(slot, title, ...content) {
  return h(
    'fieldset',
    { key: slot.key, 'data-pointer': slot.pointer },
    h('legend', {}, title),
    marks(slot),
    ...content,
  );
}

/**
 * All the fields of an object: first its values, then its lists and parts.
 * @param {Slot} slot
 * @param {Schema} schema
 * @returns {Drawn}
 */
export function fields(slot, schema) {
  const shown = fieldsOf(schema)
    .map(([name, one]) => ({ at: slot.at(name), one, name, required: schema.required?.includes(name) ?? false }))
    .filter(({ at, one }) => !one.additionalProperties && offered(at, one));
  const parts = shown.filter(({ one }) => !isPlain(one));
  // Costs are always shown. Any other part means something by being there.
  const absent = parts.filter(({ at, name }) => at.value === undefined && name !== 'costs');
  const part = (/** @type {(typeof parts)[0]} */ { at, one, name }) =>
    group(
      at,
      labelOf(name),
      hint(explained(one.description)),
      one.items ? entries(at, one) : fields(at, one),
      (SHAPES.includes(name) || (!one.items && name !== 'costs')) && removeButton(at, small(labelOf(name))),
    );
  return h(
    'div',
    { class: 'fields' },
    shown.filter(({ one }) => isPlain(one)).map(({ at, one, required }) => field(at, one, required)),
    parts.filter((one) => !absent.includes(one)).map(part),
    absent.length > 0 &&
      h(
        'div',
        { class: 'actions wide' },
        absent.map(({ at, one, name }) => [
          h(
            'span',
            { 'data-pointer': at.pointer },
            addButton(at, one, SHAPES.includes(name) ? labelOf(name) : undefined),
          ),
          marks(at),
        ]),
      ),
  );
}
