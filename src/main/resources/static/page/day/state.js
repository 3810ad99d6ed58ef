import { read } from '../api.js';
import { card, choices, fill, h, hint } from '../dom.js';
import { jobName } from '../format.js';
import { fields } from '../forms/fields.js';
import { form } from '../forms/form.js';
import { only, schemaOf } from '../forms/spec.js';
import { same } from '../plant/merge.js';
import { paged, problem } from '../widgets.js';

const [TYPED, CYCLIC] = ['typed', 'cyclic'];
const METERED = ['on', 'hoursInState', 'outputMw', 'levelMwh', 'finalLevelMwh'];
const HINTS = new Map([
  [TYPED, 'How the plant stands just before the first period.'],
  [
    CYCLIC,
    'The last period counts as the one before the first, and each storage ends where it began. This suits a typical day, not tomorrow.',
  ],
]);
const CARRIED = 'This is where that schedule leaves the plant. Type over a figure where the meters say otherwise.';

/**
 * @typedef {Record<'units' | 'storages', Record<string, any>>} State
 * @typedef {{from: string, carried?: object, state?: State}} Beginning `from` is a job's id, or how else the day begins
 */

/**
 * A state with an entry for every unit and storage of the plant, and only what a meter can show.
 * @param {Api.System} system
 * @param {Partial<State>} known
 * @returns {State}
 */
function metered({ units = [], storages = [] }, known = {}) {
  const entries = (/** @type {{id: string}[]} */ list, /** @type {object} */ given = {}, blank = {}) =>
    Object.fromEntries(
      list.map(({ id }) => {
        const figures = Object.entries(new Map(Object.entries(given)).get(id) ?? blank);
        return [id, Object.fromEntries(figures.filter(([name]) => METERED.includes(name)))];
      }),
    );
  return { units: entries(units, known.units, { on: false }), storages: entries(storages, known.storages) };
}

/**
 * @param {import('../forms/slot.js').Slot} slot
 * @param {string} schema
 */
function rows(slot, schema) {
  const figures = only(schemaOf(schema), (name) => METERED.includes(name));
  if (figures.properties?.levelMwh) {
    figures.properties.levelMwh.description = 'As the gauge shows it.';
  }
  const row = (/** @type {{id: string}} */ { id }) => {
    // The hours and the output of a unit that was on say nothing of it once it is off.
    const change = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      if (target.type === 'checkbox') {
        slot.at(id).value = { on: target.checked };
        slot.context.redraw(slot.at(id).pointer);
      }
    };
    const attributes = { class: 'row', role: 'group', 'aria-label': id, 'data-pointer': slot.at(id).pointer, change };
    return h('div', attributes, h('strong', { class: 'label' }, id), fields(slot.at(id), figures));
  };
  return paged(
    String(slot.key),
    Object.keys(slot.value).map((id) => ({ id })),
    20,
    (page) => h('div', {}, page.map(row)),
  );
}

/**
 * How the day begins: from an earlier schedule with meter readings, from a typed state, or cyclic.
 * @param {Api.System} system
 * @param {Api.Job[]} earlier
 * @param {Beginning} beginning edited in place
 * @param {AbortSignal} signal
 */
export function stateCard(system, earlier, beginning, signal) {
  const state = (beginning.state = metered(system, beginning.state));
  const continues = () => !HINTS.has(beginning.from);
  const inputs = form(
    state,
    (root) => [rows(root.at('storages'), 'StorageState'), rows(root.at('units'), 'UnitState')],
    {
      pointer: '/initialState',
    },
  );
  const note = h('div');
  /** @type {string | undefined} */
  let start;

  /** Readings stand for as long as what they correct is the same. */
  async function update(at = start) {
    start = at;
    const { from } = beginning;
    const current = () => from === beginning.from && at === start;
    inputs.element.hidden = from === CYCLIC || (continues() && !at);
    fill(note, hint(HINTS.get(from) ?? (at ? CARRIED : 'Its state is shown once the files are read.')));
    try {
      const carried =
        continues() && at && (await read(`/schedules/${from}/state?at=${encodeURIComponent(at)}`, signal));
      if (carried && current() && !same(carried, beginning.carried)) {
        Object.assign(state, metered(system, (beginning.carried = carried)));
        inputs.mark([]);
      }
    } catch (error) {
      if (current()) {
        inputs.element.hidden = true;
        fill(note, problem(/** @type {any} */ (error).about?.('The start of this day', false) ?? error));
      }
    }
  }

  /** What differs from the earlier schedule: a unit as a whole, a storage field by field. */
  function readings() {
    const planned = metered(system, beginning.carried);
    const differing = (/** @type {Record<string, any>} */ now, /** @type {Record<string, any>} */ then) =>
      Object.entries(now).filter(([key, value]) => !same(value, then[key]));
    const units = differing(state.units, planned.units);
    const storages = differing(state.storages, planned.storages).map(([id, now]) => [
      id,
      Object.fromEntries(differing(now, planned.storages[id])),
    ]);
    return units.length + storages.length > 0
      ? { units: Object.fromEntries(units), storages: Object.fromEntries(storages) }
      : undefined;
  }

  const change = () => {
    beginning.from = select.value;
    update();
  };
  const select = h(
    'select',
    { change },
    choices(
      [
        [TYPED, 'A state that I type'],
        [CYCLIC, 'Its own end: a day that repeats'],
      ],
      beginning.from,
    ),
    earlier.length > 0 &&
      h(
        'optgroup',
        { label: 'An earlier schedule' },
        choices(
          earlier.map((job) => [job.id, jobName(job, true)]),
          beginning.from,
        ),
      ),
  );
  update();
  return {
    element: card('At the start', h('label', { class: 'narrow' }, 'Begin from', select), note, inputs.element),
    inputs,
    update,
    /** The fields of a request that say so. */
    request: () =>
      continues()
        ? { previousScheduleId: beginning.from, initialState: readings() }
        : beginning.from === TYPED
          ? { initialState: state }
          : {},
  };
}

/** @param {string} [job] to continue from */
export const beginningAfter = (job) => ({ from: job ?? TYPED });
