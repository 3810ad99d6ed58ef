import { Refusal } from '../api.js';
import { fill, h, hint, live } from '../dom.js';
import { append, fields } from '../forms/fields.js';
import { checked, form } from '../forms/form.js';
import { freeId, idsIn } from '../forms/references.js';
import { action } from '../widgets.js';
import { shapeFigure } from './drawing.js';
import { faultsIn, SHEETS } from './sheets.js';

const COSTS = {
  start: { type: 'number', title: 'Cost of a start' },
  omPerHour: { type: 'number', title: 'O&M per running hour' },
};

/**
 * Asks for the few figures of a data sheet, draws the shape that they give, and adds the unit.
 * @param {string} kind
 * @param {import('../forms/slot.js').Slot} units
 */
function askForSheet(kind, units) {
  const { system, opened, redraw } = units.context;
  const sheet = SHEETS[kind];
  const figures = Object.entries(sheet.figures);
  const sole = (/** @type {string} */ list) => (idsIn(system, list).length === 1 ? idsIn(system, list) : undefined);
  /** @type {Record<string, any>} */
  const given = {
    id: freeId(system, 'units', kind),
    fuel: sheet.burns ? sole('fuels')?.[0] : undefined,
    zones: sole('zones'),
    ...Object.fromEntries(figures.map(([name, { preset }]) => [name, preset])),
  };
  const schema = {
    required: ['id', 'fuel', 'zones', ...figures.flatMap(([name, { optional }]) => (optional ? [] : name))],
    properties: {
      id: { type: 'string' },
      ...(sheet.burns && { fuel: { type: 'string', description: 'One of the plant’s fuels.' } }),
      bus: { type: 'string' },
      zones: { type: 'array', items: { type: 'string' } },
      ...Object.fromEntries(figures.map(([name, figure]) => [name, { type: 'number', ...figure }])),
      ...COSTS,
    },
  };
  const inputs = form(given, (root) => fields(root, schema), { system });
  const [picture, report] = [h('div'), h('div')];
  const shape = () => (faultsIn(sheet, given).length === 0 ? sheet.shape(given) : undefined);
  live(picture, shape, () =>
    fill(
      picture,
      shapeFigure(shape() ?? {}) || hint('Its shape is drawn here, once the fields with a * are filled in.'),
    ),
  );

  async function add() {
    const { id, fuel, bus, zones, start, omPerHour } = given;
    const lacking = ['id', 'zones', ...(sheet.burns ? ['fuel'] : [])].filter((name) => !given[name]?.length);
    const faults = [
      ...lacking.map((name) => ({ pointer: `/${name}`, detail: 'is required' })),
      ...faultsIn(sheet, given),
    ];
    if (faults.length > 0) {
      throw new Refusal(422, '', faults);
    }
    const unit = { id, fuel, bus, zones, ...shape(), costs: { start, omPerHour } };
    const pointer = append(units, unit);
    opened.delete(unit);
    dialog.close();
    redraw(pointer);
  }
  const buttons = [
    action('Add to the plant', report, () => checked([inputs], add), { type: 'submit', class: 'primary' }),
    h('button', { type: 'button', click: () => dialog.close() }, 'Cancel'),
  ];
  const dialog = h(
    'dialog',
    { class: 'sheet', 'aria-label': `New ${kind}`, close: () => dialog.remove() },
    h(
      'form',
      { submit: (event) => event.preventDefault() },
      h('h2', {}, `New ${kind}, from its data sheet`),
      h('div', { class: 'pair' }, inputs.element, picture),
      report,
      h('div', { class: 'actions' }, buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  addEventListener('hashchange', () => dialog.close(), { once: true });
}

/** @param {import('../forms/slot.js').Slot} units */
export function sheetButtons(units) {
  return h(
    'div',
    { class: 'actions sheets' },
    'From a data sheet:',
    Object.keys(SHEETS).map((kind) => h('button', { click: () => askForSheet(kind, units) }, `Add ${kind}`)),
  );
}
