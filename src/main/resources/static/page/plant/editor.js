import { actions, card, h, hint, memo, notice } from '../ui/dom.js';
import { amount, listed } from '../ui/format.js';
import { addButton, append, editButton, entries, fields, SHAPES } from '../ui/forms/fields.js';
import { isPlain, marks } from '../ui/forms/inputs.js';
import { freeId, idsIn } from '../ui/forms/references.js';
import { fieldsOf, only, schemaOf } from '../ui/forms/spec.js';
import { forWriters } from '../ui/key.js';
import { canonical } from '../ui/numbers.js';
import { folded } from '../ui/widgets.js';
import { explained, labelOf } from '../ui/words.js';
import { unitOfSum } from './constraints.js';
import { shapeFigure } from './drawing.js';
import { capacityOf, conditionOf, shapesOf } from './shapes.js';
import { sheetButtons, sheetFields, workedOut } from './sheets.js';

/**
 * @typedef {import('../ui/forms/slot.js').Slot} Slot
 * @typedef {import('../ui/forms/spec.js').Schema} Schema
 */

/** In the order in which a plant is entered. Other lists appear once they have an entry. */
const USUAL = ['fuels', 'zones', 'markets', 'units', 'storages'];
const CONNECTIONS = ['id', 'fuel', 'bus', 'zones'];

/** @param {Slot} slot of an entry */
const listOf = ({ pointer }) => pointer.split('/').at(-2);

/** @param {Slot} slot */
function summary(slot) {
  const { capacityMwh, zone, fuel, importLimitMw, exportLimitMw, from, to } = slot.value;
  const { power, heat, used } = capacityOf(workedOut(slot).unit);
  const sizes = [
    [power, 'MW power'],
    [heat, 'MW heat'],
    [used, 'MW power used'],
    [capacityMwh, 'MWh'],
    [importLimitMw, 'MW in'],
    [exportLimitMw, 'MW out'],
  ];
  return [
    ...sizes.filter(([size]) => typeof size === 'number' && size > 0).map(([size, unit]) => amount(size, unit)),
    fuel,
    listOf(slot) === 'storages' && (zone ? `a tank in ${zone}` : 'a battery'),
    from && to && `${from} to ${to}`,
    conditionOf(slot.value) && `varies with ${conditionOf(slot.value)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/**
 * A unit: where it stands, its shape with a picture, and folded away how it may be run.
 * @param {Slot} slot
 * @param {Schema} schema
 */
function unitEntry(slot, schema) {
  const { unit, faults } = workedOut(slot);
  const hinted = slot.with({ hints: faults });
  const shaping = (/** @type {string} */ name) => SHAPES.includes(name) && name !== 'sheet';
  const rest = only(schema, (name) => ![...CONNECTIONS, ...SHAPES].includes(name));
  const used = fieldsOf(rest).some(([name]) => canonical(slot.value[name]) || slot.at(name).faults().length > 0);
  const picture = () => shapeFigure(unit) || hint('Its shape is drawn here, once the fields with a * are filled in.');
  return h(
    'div',
    { class: 'pictured' },
    h(
      'div',
      {},
      fields(
        slot,
        only(schema, (name) => CONNECTIONS.includes(name)),
      ),
      sheetFields(hinted.at('sheet')),
      fields(slot, only(schema, shaping)),
      folded('Costs, ramps and least times', () => fields(slot, rest), used),
    ),
    h('div', { class: 'picture' }, memo([canonical([shapesOf(unit), conditionOf(unit)])], picture)),
  );
}

/**
 * A constraint, with its bounds in the unit that its terms give them.
 * @param {Slot} slot
 * @param {Schema} schema
 */
function constraintEntry(slot, schema) {
  const [own, unit] = [only(schema, () => true), unitOfSum(slot.value)];
  const span = new Map(Object.entries({ DAY: ' a day', HORIZON: ' in all' })).get(slot.value.per) ?? '';
  for (const [name, bound] of Object.entries(own.properties ?? {})) {
    bound.title = ['min', 'max'].includes(name)
      ? `${labelOf(name)}, ${unit ? unit + span : 'in the terms’ unit'}`
      : undefined;
  }
  return fields(slot, own);
}

/** @type {(slot: Slot, schema: Schema) => Child} */
const entry = (slot, schema) =>
  (listOf(slot) === 'units' ? unitEntry : listOf(slot) === 'constraints' ? constraintEntry : fields)(slot, schema);

/**
 * Says which fuels would be burnt for nothing, since an absent price is no fault.
 * @param {Api.System} system
 */
function unpriced({ fuels = [], units = [] }) {
  const free = fuels.filter(
    ({ id, pricePerMwh }) => id && pricePerMwh === undefined && units.some(({ fuel }) => fuel === id),
  );
  return (
    free.length > 0 &&
    notice(`Without a price, ${listed(free.map(({ id }) => id))} is free on any day that gives none.`)
  );
}

/**
 * A storage is a tank only by its zone, which is too easily left out.
 * @param {Slot} slot
 */
function storageButtons(slot) {
  const { system = {} } = slot.context;
  const adds = (/** @type {string} */ kind, /** @type {string | undefined} */ zone) =>
    editButton(`Add ${kind}`, () => append(slot, { id: freeId(system, 'storages', kind), zone }));
  return actions(adds('tank', idsIn(system, 'zones')[0]), adds('battery', undefined));
}

/**
 * The form for a whole system, which follows the spec.
 * @param {Slot} slot
 */
export function plantFields(slot) {
  const root = slot.with({ system: slot.value, entry, summary });
  const schema = schemaOf('ChpSystem');
  const all = new Map(fieldsOf(schema));
  const lists = [...new Set([...USUAL, ...all.keys()])].flatMap((name) => {
    const list = all.get(name);
    return list && !isPlain(list) ? [{ name, list, at: root.at(name) }] : [];
  });
  const unused = lists.filter(({ name, at }) => !USUAL.includes(name) && !at.value?.length);
  const general = (/** @type {string} */ name) =>
    name === 'baseMva' ? Boolean(root.value.lines) : !lists.some((list) => list.name === name);
  const section = (/** @type {(typeof lists)[0]} */ { name, list, at }) =>
    h(
      'div',
      { key: name, 'data-pointer': at.pointer },
      card(
        labelOf(name),
        hint(explained(list.description)),
        marks(at),
        entries(at, list, name === 'storages' ? storageButtons(at) : name === 'units' ? sheetButtons(at) : undefined),
        name === 'fuels' && unpriced(root.value),
      ),
    );
  return [
    card('Plant', fields(root, only(schema, general))),
    lists.filter((list) => !unused.includes(list)).map(section),
    unused.length > 0 && forWriters(card('More', actions(unused.map(({ at, list }) => addButton(at, list))))),
  ];
}
