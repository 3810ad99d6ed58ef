import { card, fill, h, hint, live } from '../dom.js';
import { amount } from '../format.js';
import { addButton, append, editButton, entries, fields } from '../forms/fields.js';
import { form } from '../forms/form.js';
import { isPlain } from '../forms/inputs.js';
import { explained, labelOf } from '../forms/labels.js';
import { freeId, idsIn, rename } from '../forms/references.js';
import { fieldsOf, only, schemaOf } from '../forms/spec.js';
import { shapeFigure } from './drawing.js';
import { capacityOf } from './shapes.js';
import { sheetButtons } from './sheet-dialog.js';

/** @typedef {import('../forms/slot.js').Slot} Slot */

/** In the order in which a plant is entered. Other lists appear once they have an entry. */
const USUAL = ['fuels', 'zones', 'markets', 'units', 'storages'];

/** @param {Slot} slot */
const isUnit = ({ pointer }) => /\/units\/\d+$/.test(pointer);

/** @param {Slot} slot */
function summary(slot) {
  const { capacityMwh, zone, fuel, importLimitMw, exportLimitMw, from, to, varying } = slot.value;
  const { power, heat, used } = capacityOf(slot.value);
  const sizes = [
    [power, 'MW power'],
    [heat, 'MW heat'],
    [used, 'MW power used'],
    [capacityMwh, 'MWh'],
    [importLimitMw, 'MW in'],
    [exportLimitMw, 'MW out'],
  ];
  return [
    ...sizes.filter(([size]) => size > 0).map(([size, unit]) => amount(size, unit)),
    fuel,
    /\/storages\/\d+$/.test(slot.pointer) && (zone ? `a tank in ${zone}` : 'a battery'),
    from && to && `${from} to ${to}`,
    varying?.with && `varies with ${varying.with}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** @param {Slot} slot */
function picture(slot) {
  const [unit, frame] = [slot.value, h('div', { class: 'picture' })];
  const shape = () => [unit.curve, unit.surface, unit.regions, unit.varying];
  return isUnit(slot) && live(frame, shape, () => fill(frame, shapeFigure(unit)));
}

/**
 * Says which fuels would be burnt for nothing, since an absent price is no fault.
 * @param {Api.System} system
 */
function unpriced(system) {
  const notice = h('p', { class: 'notice' });
  const free = () =>
    (system.fuels ?? [])
      .filter(({ id, pricePerMwh }) => pricePerMwh === undefined && system.units?.some(({ fuel }) => fuel === id))
      .map(({ id }) => id);
  return live(notice, free, () => {
    notice.hidden = free().length === 0;
    fill(notice, `Without a price, ${free().join(' and ')} is free on any day that gives none.`);
  });
}

/**
 * A storage is a tank only by its zone, which is too easily left out.
 * @param {Slot} slot
 */
function storageButtons(slot) {
  const add = (/** @type {string} */ kind, /** @type {() => object} */ place) =>
    editButton(slot, `Add ${kind}`, () =>
      append(slot, { id: freeId(slot.context.system, 'storages', kind), ...place() }),
    );
  return h(
    'div',
    { class: 'actions' },
    add('tank', () => ({ zone: idsIn(slot.context.system, 'zones')[0] })),
    add('battery', () => ({})),
  );
}

/** @param {Slot} root */
function cards(root) {
  const schema = schemaOf('ChpSystem');
  const all = new Map(fieldsOf(schema));
  const lists = [...new Set([...USUAL, ...all.keys()])].flatMap((name) => {
    const list = all.get(name);
    return list && !isPlain(list) ? [{ name, list, slot: root.at(name) }] : [];
  });
  const unused = lists.filter(({ name, slot }) => !USUAL.includes(name) && !slot.value?.length);
  const general = (/** @type {string} */ name) =>
    name === 'baseMva' ? Boolean(root.value.lines) : !lists.some((list) => list.name === name);
  return [
    card('Plant', fields(root, only(schema, general))),
    ...lists
      .filter((list) => !unused.includes(list))
      .map(({ name, list, slot }) => {
        const section = card(
          labelOf(name),
          hint(explained(list.description)),
          name === 'units' && sheetButtons(slot),
          entries(slot, list, name === 'storages' ? storageButtons(slot) : undefined),
          name === 'fuels' && unpriced(root.value),
        );
        section.dataset.pointer = slot.pointer;
        return section;
      }),
    unused.length > 0 &&
      card(
        'More',
        h(
          'div',
          { class: 'actions' },
          unused.map(({ slot, list }) => addButton(slot, list)),
        ),
      ),
  ];
}

/**
 * The form for a whole system, which follows the spec.
 * @param {Api.System} system
 * @param {string} [pointer]
 */
export function plantForm(system, pointer = '') {
  const opened = new WeakSet(system.markets?.filter(({ importLimitMw }) => importLimitMw === undefined));
  const plant = form(system, cards, { system, pointer, picture, summary, opened });
  let before = '';
  plant.element.addEventListener('focusin', ({ target }) => (before = /** @type {HTMLInputElement} */ (target).value));
  plant.element.addEventListener('change', ({ target }) => {
    const { name, value } = /** @type {HTMLInputElement} */ (target);
    const [, list] = /(\w+)\/\d+\/id$/.exec(name) ?? [];
    if (list && before && value.trim() && !idsIn(system, list).includes(before)) {
      rename(plant.root, list, before, value.trim());
    }
    before = value;
  });
  return plant;
}
