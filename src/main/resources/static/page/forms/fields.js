import { fill, h, hint, live } from '../dom.js';
import { paged } from '../widgets.js';
import { field, isPlain } from './inputs.js';
import { entryOf, explained, labelOf } from './labels.js';
import { freeId, idsIn, listNamedBy } from './references.js';
import { fieldsOf, resolved } from './spec.js';

/**
 * @typedef {import('./slot.js').Slot} Slot
 * @typedef {import('./spec.js').Schema} Schema
 */

const SHAPES = ['curve', 'surface', 'regions', 'varying'];
const PAGE = 20;
/** An entry with more fields than this is folded. */
const ROW_FIELDS = 5;

/**
 * Leaves out what could only be a fault: a second shape, or a bus in a plant that has none.
 * @param {Slot} slot
 * @param {Schema} schema
 */
function offered(slot, schema) {
  const list = schema.type === 'string' && listNamedBy(slot);
  const secondShape = SHAPES.includes(String(slot.key)) && SHAPES.some((shape) => slot.parent.value?.[shape]);
  const nothingToName = list === 'buses' && idsIn(slot.context.system, list).length === 0;
  return slot.value !== undefined || slot.context.faulty(slot) || !(secondShape || nothingToName);
}

/**
 * A button that changes what the form holds, and not just a value.
 * @param {Slot} slot
 * @param {string} text
 * @param {() => string} change gives the pointer at which the focus goes on
 * @param {string} [label]
 */
export function editButton(slot, text, change, label) {
  return h(
    'button',
    { type: 'button', class: 'quiet', 'aria-label': label, click: () => slot.context.redraw(change()) },
    text,
  );
}

/**
 * @param {Slot} slot
 * @param {string} name
 * @param {string} text
 */
function removeButton(slot, name, text = 'Remove') {
  const remove = () => {
    slot.value = undefined;
    if (slot.parent.value.length === 0) {
      slot.parent.value = undefined;
    }
    return slot.parent.pointer;
  };
  return editButton(slot, text, remove, `Remove ${name}`);
}

/**
 * Adds an entry to a list, unfolded.
 * @param {Slot} list
 * @param {object} entry
 * @returns {string} its pointer
 */
export function append(list, entry) {
  list.context.opened.add(entry);
  return list.at((list.value ??= []).push(entry) - 1).pointer;
}

/**
 * @param {Slot} slot of a list, or of an object that is absent
 * @param {Schema} schema
 * @param {string} name
 */
export function addButton(slot, { items }, name = items ? entryOf(String(slot.key)) : labelOf(String(slot.key))) {
  return editButton(slot, `Add ${name.toLowerCase()}`, () => {
    if (items) {
      return append(slot, items.items ? [{}] : {});
    }
    slot.value = {};
    return slot.pointer;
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
  const [body, summary] = [h('div'), h('summary')];
  const list = /** @type {Slot} */ (slot.parent);
  const name = () => value.id ?? place;
  const copy = () =>
    append(list, { ...structuredClone(value), id: freeId(context.system, String(list.key), value.id) });
  const unfold = () => {
    context.opened[details.open ? 'add' : 'delete'](value);
    if (details.open && !body.hasChildNodes()) {
      fill(
        body,
        context.picture?.(slot),
        fields(slot, schema),
        h(
          'div',
          { class: 'actions' },
          value.id && editButton(slot, 'Copy', copy, `Copy ${name()}`),
          removeButton(slot, name()),
        ),
      );
    }
  };
  const open = context.opened.has(value) || context.faulty(slot);
  const details = h('details', { class: 'entry', 'data-pointer': slot.pointer, open, toggle: unfold }, summary, body);
  const title = () => [name(), context.summary?.(slot)];
  live(summary, title, () => fill(summary, h('strong', {}, name()), ' ', h('span', { class: 'hint' }, title()[1])));
  unfold();
  return details;
}

/**
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {string} place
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
        { class: 'row', role: 'group', 'aria-label': place, 'data-pointer': slot.pointer },
        fields(slot, schema),
        removeButton(slot, place, '×'),
      );
}

/**
 * A list's entries, and the button for one more. In a long list, those with faults come first.
 * @param {Slot} slot
 * @param {Schema} schema
 * @param {HTMLElement} adding
 * @param {string} kind
 * @returns {import('../dom.js').Child[]}
 */
export function entries(slot, schema, adding = addButton(slot, schema), kind = entryOf(String(slot.key))) {
  const { faulty, opened } = slot.context;
  const all = /** @type {{id?: string}[]} */ (slot.value ?? []).map(({ id = '' }, i) => ({ id, i, at: slot.at(i) }));
  const urgency = (/** @type {{at: Slot}} */ { at }) => 2 * Number(faulty(at)) + Number(opened.has(at.value));
  return [
    paged(
      labelOf(String(slot.key)).toLowerCase(),
      all.length > PAGE ? all.sort((a, b) => urgency(b) - urgency(a)) : all,
      PAGE,
      (page) =>
        h(
          'div',
          {},
          page.map(({ at, i }) => entry(at, resolved(schema.items), `${kind} ${i + 1}`)),
        ),
    ),
    adding,
  ];
}

/**
 * @param {Slot} slot
 * @param {string} title
 * @param {(import('../dom.js').Child | import('../dom.js').Child[])[]} content
 */
function group(slot, title, ...content) {
  return h('fieldset', { 'data-pointer': slot.pointer }, h('legend', {}, title), ...content);
}

/**
 * All the fields of an object: first its values, then its lists and parts.
 * @param {Slot} slot
 * @param {Schema} schema
 * @returns {HTMLElement}
 */
export function fields(slot, schema) {
  const shown = fieldsOf(schema)
    .map(([name, one]) => ({ at: slot.at(name), one, name, required: schema.required?.includes(name) ?? false }))
    .filter(({ at, one }) => !one.additionalProperties && offered(at, one));
  const parts = shown.filter(({ one }) => !isPlain(one));
  const absent = parts.filter(({ at, one }) => at.value === undefined && (one.items || one.required?.length));
  return h(
    'div',
    { class: 'fields' },
    shown.filter(({ one }) => isPlain(one)).map(({ at, one, required }) => field(at, one, required)),
    parts
      .filter((part) => !absent.includes(part))
      .map(({ at, one, name }) =>
        group(
          at,
          labelOf(name),
          hint(explained(one.description)),
          one.items ? entries(at, one) : fields(at, one),
          SHAPES.includes(name) &&
            removeButton(at, labelOf(name).toLowerCase(), `Remove ${labelOf(name).toLowerCase()}`),
        ),
      ),
    absent.length > 0 &&
      h(
        'div',
        { class: 'actions wide' },
        absent.map(({ at, one, name }) => addButton(at, one, SHAPES.includes(name) ? labelOf(name) : undefined)),
      ),
  );
}
