import { post, Refusal } from '../ui/api.js';
import { actions, hint } from '../ui/dom.js';
import { append, editButton, fields, group, removeButton } from '../ui/forms/fields.js';
import { freeId, idsIn } from '../ui/forms/references.js';
import { fieldsOf, schemaOf } from '../ui/forms/spec.js';
import { access } from '../ui/key.js';
import { canonical } from '../ui/numbers.js';
import { asked } from '../ui/state.js';
import { explained, labelOf, small } from '../ui/words.js';

/** @typedef {import('../ui/forms/slot.js').Slot} Slot */

const UNFIRED = ['heatPump', 'electricBoiler'];

/**
 * The sheets with their shapes, as the service gave them in its documents, by their figures.
 * @type {Map<string | undefined, Api.Unit['sheet']>}
 */
const served = new Map();

/** @type {WeakMap<object, ReturnType<typeof asked<object, Api.Unit['sheet']>>>} */
const questions = new WeakMap();

/**
 * A copy with only what a user has typed.
 * @param {Api.System} stored
 * @returns {Api.System}
 */
export function asTyped(stored) {
  const system = structuredClone({ ...stored, id: undefined, warnings: undefined });
  for (const unit of system.units ?? []) {
    if (unit.sheet) {
      const typed = { ...unit.sheet, shapes: undefined };
      served.set(canonical(typed), unit.sheet);
      unit.sheet = typed;
    }
  }
  return system;
}

/**
 * A unit with the shapes that the service works out from its sheet, or the faults in the figures typed so far.
 * @param {Slot} slot
 * @returns {{unit: Api.Unit, faults: Api.Fault[]}}
 */
export function workedOut({ value: unit, pointer }) {
  const figures = canonical(unit.sheet);
  if (!figures || served.has(figures) || access.readOnly) {
    return { unit: { ...unit, sheet: figures && served.get(figures) }, faults: [] };
  }
  const question = questions.get(unit) ?? asked((sheet) => post('/imports/sheet', sheet));
  questions.set(unit, question);
  const { latest, error } = question(unit.sheet);
  const faults = error instanceof Refusal ? error.faults.filter(({ detail }) => !detail.startsWith('is required')) : [];
  return {
    unit: { ...unit, sheet: error ? undefined : latest },
    faults: faults.map((fault) => ({ ...fault, pointer: `${pointer}/sheet${fault.pointer}` })),
  };
}

/** @param {Slot} slot of a unit's sheet */
export function sheetFields(slot) {
  return fieldsOf(schemaOf('DataSheet'))
    .filter(([kind]) => slot.value?.[kind])
    .map(([kind, schema]) =>
      group(
        slot,
        `${labelOf(kind)}, by its data sheet`,
        hint(explained(schema.description)),
        fields(slot.at(kind), schema),
        removeButton(slot, 'the data sheet'),
      ),
    );
}

/** @param {Slot} units */
export function sheetButtons(units) {
  const { system = {} } = units.context;
  const sole = (/** @type {string} */ list) => (idsIn(system, list).length === 1 ? idsIn(system, list) : undefined);
  const adds = (/** @type {string} */ kind) => {
    const name = small(labelOf(kind));
    const fuel = UNFIRED.includes(kind) ? undefined : sole('fuels')?.[0];
    return editButton(`Add ${name}`, () =>
      append(units, { id: freeId(system, 'units', name), fuel, zones: sole('zones'), sheet: { [kind]: {} } }),
    );
  };
  return actions(
    fieldsOf(schemaOf('DataSheet')).map(([kind]) => adds(kind)),
    editButton('Add another unit', () => append(units, { id: freeId(system, 'units', 'unit') })),
  );
}
