import { hasSchedule, jobName } from '../job/list.js';
import { covers, inForceAt } from '../plant/in-force.js';
import { actions, button, card, h, hint, notice, select } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { field, marks } from '../ui/forms/inputs.js';
import { seriesOf } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';

/**
 * @typedef {import('../ui/forms/slot.js').Slot} Slot
 * @typedef {NonNullable<Api.Request['initialState']>} State
 * @typedef {object} Beginning
 * @property {string} [previousScheduleId] a job's id, or one of the other ways; left open, the one that suggests itself
 * @property {boolean} [fromMeters]
 * @property {State} initialState only what the user has typed
 */

export const [IN_FORCE, TYPED, CYCLIC] = ['in force', 'typed', 'cyclic'];
const HINTS = new Map([
  [TYPED, 'How the plant stands just before the first period. A unit that is not ticked is off.'],
  [
    CYCLIC,
    'The last period counts as the one before the first, and each storage ends where it began. This suits a typical day, not tomorrow.',
  ],
]);
const METERED =
  'Only readings of the period just before the start count. If they end earlier, set From to their end, or type the state.';
const CARRIED =
  'The grey figures are those that it is solved with. Type over one where you know better: what you type stays.';

/**
 * The way to begin: as chosen, else from the schedule in force, else from the latest that reaches to the start.
 * @param {Beginning} beginning
 * @param {Api.Job[]} jobs the plant's, newest first
 * @param {number} start
 */
export function wayOf({ previousScheduleId }, jobs, start) {
  const reaching = jobs.filter((job) => hasSchedule(job) && covers(job, start));
  const before = reaching.find((job) => Date.parse(job.start ?? '') < start);
  return previousScheduleId ?? (reaching.some(({ inForce }) => inForce) ? IN_FORCE : (before?.id ?? TYPED));
}

/** @param {Api.System} system */
const delayed = ({ pipes = [] }) => pipes.filter(({ delays }) => delays?.some(({ hours }) => hours > 0));

/**
 * The fields of a request that say how it begins.
 * @param {Beginning} beginning
 * @param {string} way
 * @param {Api.System} system
 */
export function beginningOf({ fromMeters, initialState }, way, system) {
  /** @type {(typed: object | undefined, elements?: {id: string}[]) => object} */
  const known = (typed = {}, elements = []) =>
    Object.fromEntries(Object.entries(typed).filter(([id]) => elements.some((one) => one.id === id)));
  return way === CYCLIC
    ? {}
    : {
        ...(way === IN_FORCE ? { fromInForce: true } : way !== TYPED && { previousScheduleId: way }),
        fromMeters: fromMeters || undefined,
        initialState: {
          ...initialState,
          units: known(initialState.units, system.units),
          storages: known(initialState.storages, system.storages),
          pipes: initialState.pipes && known(initialState.pipes, delayed(system)),
        },
      };
}

/** @param {number | undefined} value */
const shown = (value) => (value === undefined ? undefined : String(Number(value.toFixed(2))));

/**
 * @param {Slot} slot of what is typed for it
 * @param {Child} inputs
 * @param {Child} [more]
 */
function row(slot, inputs, more) {
  const name = String(slot.key);
  const typed = Object.keys(slot.value ?? {}).length > 0;
  return h(
    'div',
    { key: name, class: 'row state', role: 'group', 'aria-label': name, 'data-pointer': slot.pointer },
    h('strong', {}, name),
    h('div', { class: 'fields' }, inputs),
    actions(
      typed && button('Reset', () => (slot.value = undefined), { class: 'quiet', 'aria-label': `Reset ${name}` }),
      more,
    ),
    marks(slot),
  );
}

/**
 * @param {Slot} slot
 * @param {NonNullable<Api.System['storages']>[0]} storage
 * @param {State} [solved]
 */
function storageRow(slot, { id, finalLevelMwh, finalValuePerMwh }, solved) {
  const own = seriesOf(solved?.storages, id);
  const floor = slot.value?.finalLevelMwh === undefined ? own?.finalLevelMwh : undefined;
  const end =
    shown(floor ?? finalLevelMwh) ??
    (finalValuePerMwh === undefined ? 'as it begins' : `any, worth ${number(finalValuePerMwh, 0)}`);
  return row(slot, [
    field(slot.at('levelMwh'), { type: 'number', placeholder: shown(own?.levelMwh) }),
    field(slot.at('finalLevelMwh'), {
      type: 'number',
      placeholder: solved && end,
      description: 'The least at the end.',
    }),
  ]);
}

/**
 * What is typed is one flow, for as far back as any of it is under way.
 * @param {Slot} slot
 * @param {State} [solved]
 */
function pipeRow(slot, solved) {
  const flows = seriesOf(solved?.pipes, String(slot.key))?.sent?.map(({ flowMw }) => flowMw) ?? [];
  const [least, most] = [Math.min, Math.max].map((end) => shown(flows.reduce((a, b) => end(a, b), flows[0] ?? 0)));
  const flow = slot.at('sent').at(0).at('flowMw');
  return row(
    slot,
    h(
      'div',
      { input: () => flow.value === undefined && (slot.value = undefined) },
      field(flow, {
        type: 'number',
        title: 'Has been sending, MW',
        placeholder: solved && (least === most ? least : `${least} to ${most}`),
        description: 'The heat that is still under way in the pipe.',
      }),
    ),
  );
}

/**
 * @param {Slot} slot
 * @param {Api.Unit} unit
 * @param {State | undefined} solved
 * @param {boolean} carried whether a unit's state comes from somewhere else, unless it is typed
 * @param {() => void} reportOut
 */
function unitRow(slot, unit, solved, carried, reportOut) {
  const own = seriesOf(solved?.units, String(slot.key));
  const on = slot.value?.on ?? own?.on ?? false;
  const stands = Boolean(own?.on) === on;
  // The hours and the output of a unit that was on say nothing of it once it is off, and one that has tripped did so just now.
  const toggle = () => (slot.value = { on: !on, hoursInState: on && carried ? 0 : undefined });
  const figure = (
    /** @type {'hoursInState' | 'outputMw' | 'hoursOffBeforeStart'} */ name,
    /** @type {string} */ title,
    /** @type {string} */ absent,
  ) =>
    h(
      'div',
      { input: () => slot.value && (slot.value.on ??= on) },
      field(slot.at(name), {
        type: 'number',
        title,
        placeholder: solved && ((stands && shown(own?.[name])) || absent),
      }),
    );
  const tiered = unit.costs?.startTiers?.some(({ trajectory }) => trajectory?.length);
  const hoursOn = tiered || unit.startTrajectory?.length ? 'Hours since ignition' : 'Hours on';
  const unknown = carried && !solved && slot.value?.on === undefined;
  return row(
    slot,
    [
      h(
        'label',
        { class: 'label' },
        'On',
        h('input', { type: 'checkbox', 'aria-label': 'On', checked: on, indeterminate: unknown, input: toggle }),
      ),
      figure('hoursInState', on ? hoursOn : 'Hours off', 'long'),
      on ? figure('outputMw', 'Output, MW', 'any') : h('span'),
      on && tiered && figure('hoursOffBeforeStart', 'Hours off before that', 'long'),
    ],
    slot.value?.on === false &&
      carried &&
      button('Report it out', reportOut, {
        class: 'quiet',
        title: 'Off says only how it begins. It may be started again, unless it is reported out.',
      }),
  );
}

/**
 * How the day begins. The service works that out, and this shows its answer beside what is typed.
 * @param {Slot} root of the draft
 * @param {object} day
 * @param {import('../plant/series/desk.js').Desk} day.desk
 * @param {Api.Job[]} day.jobs
 * @param {string} day.way
 * @param {number} day.start
 * @param {State} [day.solved]
 * @param {(unit: string) => void} day.reportOut
 */
export function beginningCard(root, { desk, jobs, way, start, solved, reportOut }) {
  const { units = [], storages = [] } = desk.system;
  const earlier = jobs.filter((job) => job.id === way || (hasSchedule(job) && covers(job, start)));
  /** @type {[string, string][]} */
  const ways = [
    [IN_FORCE, 'The schedule in force'],
    ...earlier.map((job) => /** @type {[string, string]} */ ([job.id, jobName(job, true)])),
    [TYPED, 'A state that I type'],
    [CYCLIC, 'Its own end: a day that repeats'],
  ];
  const [choice, meters, state] = ['previousScheduleId', 'fromMeters', 'initialState'].map((name) => root.at(name));
  const metered =
    meters.value || desk.series.some((series) => series.home === 'metersId' && desk.reaches(series).length > 0);
  const carried = way !== TYPED || Boolean(meters.value);
  const inForce = inForceAt(
    jobs.filter((job) => job.inForce),
    start - 1,
  );
  const passedOver = inForce && inForce.id !== way && earlier.some(({ id }) => id === way);
  return card(
    'At the start',
    h(
      'label',
      { class: 'narrow', 'data-pointer': choice.pointer },
      'Begin from',
      select('Begin from', ways, way, (chosen) => (choice.value = chosen)),
    ),
    marks(choice),
    passedOver && notice(`Another schedule is in force up to the start: ${jobName(inForce, true)}.`),
    marks(root.at('fromInForce')),
    metered && way !== CYCLIC && h('div', { class: 'ticked' }, field(meters, { type: 'boolean' }, true)),
    way !== CYCLIC && meters.value && hint(METERED),
    hint(
      (way === CYCLIC || !carried ? HINTS.get(way) : undefined) ??
        (solved ? CARRIED : 'Its state is shown once the rest is settled.'),
    ),
    way !== CYCLIC && [
      paged('storages', storages, 20, (page) =>
        page.map((storage) => storageRow(state.at('storages').at(storage.id), storage, solved)),
      ),
      paged('units', units, 20, (page) =>
        page.map((unit) => unitRow(state.at('units').at(unit.id), unit, solved, carried, () => reportOut(unit.id))),
      ),
      paged('pipes', delayed(desk.system), 20, (page) =>
        page.map(({ id }) => pipeRow(state.at('pipes').at(id), solved)),
      ),
    ],
  );
}
