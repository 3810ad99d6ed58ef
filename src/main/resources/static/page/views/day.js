import { read, readAll, Refusal } from '../api.js';
import { dayAfter } from '../clock.js';
import { seriesCard } from '../day/columns.js';
import { fileCard, sources } from '../day/files.js';
import { beginningAfter, stateCard } from '../day/state.js';
import { card, choices, fill, h, heading, hint, link } from '../dom.js';
import { plantName } from '../format.js';
import { fields } from '../forms/fields.js';
import { checked, form } from '../forms/form.js';
import { field } from '../forms/inputs.js';
import { loadSpec } from '../forms/spec.js';
import { departures, optionsFor } from '../plant/options.js';
import { action, sendBar } from '../widgets.js';
import { hasSchedule } from './solved.js';
import { startJob } from './submit.js';

const MOST_DAYS = 7;
const SPAN = {
  required: ['date', 'days', 'timeZone'],
  properties: {
    date: { type: 'string', format: 'date', title: 'Day' },
    days: { type: 'integer', title: 'Number of days' },
    from: {
      type: 'string',
      format: 'time',
      title: 'From',
      description: 'To plan the rest of a day. Left empty: from midnight.',
    },
    timeZone: { type: 'string', description: 'Whose day it is, and where times without an offset lie.' },
  },
};

/**
 * What was entered at each address, which is still there when the user comes back from a result.
 * @type {Map<string, ReturnType<typeof newDraft>>}
 */
const drafts = new Map();

/**
 * A plant's columns, time zone, CO2 price and options are the browser's habits, and are offered again.
 * @param {string} key
 * @param {Api.Job} [after]
 * @param {Partial<Api.Request>} solved that job's request, whose settings come before the habits
 */
function newDraft(key, after, { profile, options } = {}) {
  const habits = JSON.parse(localStorage.getItem(key) ?? '{}');
  const timeZone = profile?.timeZone ?? habits.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const date = dayAfter(after?.day ?? new Date().toLocaleDateString('sv'), 1);
  return {
    dateIsSet: Boolean(after?.day),
    span: { date, days: 1, timeZone },
    chosen: habits.chosen ?? {},
    beginning: beginningAfter(after?.id),
    request: {
      profile: { co2PricePerTonne: profile?.co2PricePerTonne ?? habits.co2PricePerTonne },
      options: options ?? habits.options,
    },
  };
}

/**
 * The plant that the address names, or that of the job to continue from: as it is stored now, else as it was solved.
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
async function subject(query, signal) {
  const id = encodeURIComponent(query.get('after') ?? '');
  /** @type {[Api.Summary[], Api.Job | undefined, Api.Request | undefined, void]} */
  const [plants, after, solved] = await Promise.all([
    readAll('/systems', signal),
    id ? read(`/jobs/${id}`, signal) : undefined,
    id ? read(`/schedules/${id}/request`, signal) : undefined,
    loadSpec(),
  ]);
  const wanted = query.get('plant') ?? after?.systemId ?? solved?.system.id;
  const namesakes = plants.filter(({ name }) => name && name === after?.plant);
  const stored =
    plants.find((plant) => plant.id === wanted) ??
    (after ? namesakes.length === 1 && namesakes[0] : !wanted && plants[0]);
  /** @type {Api.System | undefined} */
  const system = stored ? await read(`/systems/${stored.id}`, signal) : solved?.system;
  return { plants, after, solved, system, systemId: stored ? stored.id : undefined };
}

/**
 * From a plant and a few files to a job.
 * @type {import('../app.js').View}
 */
export async function dayView(root, signal, _, query) {
  const { plants, after, solved, system, systemId } = await subject(query, signal);
  if (!system) {
    fill(
      root,
      heading('Plan a day', ''),
      card(
        'First, a plant',
        hint('A day is planned for a stored plant.'),
        link('Enter a plant', '#/plants/new', 'primary'),
      ),
    );
    return;
  }
  const key = `chp-scheduler.day.${systemId ?? system.name}`;
  const draft = drafts.get(key + after?.id) ?? newDraft(key, after, solved);
  drafts.set(key + after?.id, draft);
  const { span, chosen, beginning, request } = draft;
  const filter = new URLSearchParams(system.name ? { plant: system.name } : { systemId: systemId ?? '' });
  /** @type {Api.Job[]} */
  const jobs = system.name || systemId ? (await read(`/jobs?${filter}`, signal)).items : [];
  const earlier = [
    ...(after ? [after] : []),
    ...jobs.filter((job) => job.id !== after?.id && job.kind !== 'PLAN' && hasSchedule(job)),
  ];

  const when = form(span, (slot) => fields(slot, SPAN), { pointer: '/span' });
  const state = stateCard(system, earlier, beginning, signal);
  const series = seriesCard(system, chosen, preview);
  const files = fileCard(
    () => span.timeZone,
    () => {
      followFiles();
      series.suggest();
      preview();
    },
  );
  const settings = form(request, (slot) => [
    h(
      'div',
      { class: 'fields' },
      field(slot.at('name'), { type: 'string', description: 'To find this schedule again.' }),
      field(slot.at('profile').at('co2PricePerTonne'), {
        type: 'number',
        description: 'Left empty: emitting is free.',
      }),
    ),
    h(
      'details',
      { open: Object.keys(departures(request.options)).length > 0 },
      h('summary', {}, 'Options'),
      fields(slot.at('options'), optionsFor(system)),
    ),
  ]);

  /** Moves the day into the files, unless the user has set it. */
  function followFiles() {
    const first = sources
      .flatMap(({ survey }) => survey.firstDay ?? [])
      .sort()
      .at(-1);
    const last = sources
      .flatMap(({ survey }) => survey.lastDay ?? [])
      .sort()
      .at(0);
    if (!draft.dateIsSet && first && last && (span.date < first || span.date > last)) {
      span.date = first;
      when.mark([]);
    }
  }

  async function readDay() {
    const faults = [
      !span.date && { pointer: '/span/date', detail: 'is required' },
      !span.timeZone && { pointer: '/span/timeZone', detail: 'is required' },
      !(Number.isInteger(span.days) && span.days >= 1 && span.days <= MOST_DAYS) && {
        pointer: '/span/days',
        detail: `must be 1 to ${MOST_DAYS}`,
      },
    ].filter((fault) => fault !== false);
    if (faults.length > 0) {
      when.mark(faults);
      throw new Refusal(422, '', faults);
    }
    const day = await series.read(span);
    await state.update(day.profile?.start);
    return day;
  }

  function preview() {
    readDay().catch(() => {}); // each card shows its own faults
  }

  async function solve() {
    const day = await readDay();
    if (!day.profile || day.missing.length > 0) {
      throw new Error(
        day.missing.length > 0
          ? `Choose a column or a value for: ${day.missing.join(', ')}.`
          : 'At least one series must come from a file.',
      );
    }
    const body = {
      ...request,
      ...(systemId ? { systemId } : { system }),
      profile: { ...day.profile, ...request.profile },
      ...state.request(),
    };
    await startJob(JSON.stringify(body), day.noted);
    // A value that was typed for one day, such as an outage, is not offered for the next.
    const columns = Object.fromEntries(Object.entries(chosen).filter(([, { heading }]) => heading));
    localStorage.setItem(
      key,
      JSON.stringify({ chosen: columns, timeZone: span.timeZone, options: request.options, ...request.profile }),
    );
  }

  when.element.addEventListener('change', ({ target }) => {
    draft.dateIsSet ||= /** @type {HTMLInputElement} */ (target).type === 'date';
    preview();
  });
  const plant = h(
    'select',
    { change: () => (location.hash = `#/day?plant=${plant.value}`) },
    !systemId && h('option', {}, `${system.name ?? 'The plant'}, as it was solved`),
    choices(
      plants.map((one) => [one.id, plantName(one)]),
      systemId,
    ),
  );
  const report = h('div');
  fill(
    root,
    heading('Plan a day', 'Drop the day’s loads and prices, look them over, and solve.', [
      systemId && link('Edit the plant', `#/plants/${systemId}`),
    ]),
    h('div', { class: 'pair' }, card('Plant and day', h('label', {}, 'Plant', plant), when.element), files),
    series.element,
    state.element,
    card('Settings', settings.element),
    sendBar(
      report,
      action('Solve', report, () => checked([when, state.inputs, settings], solve), { class: 'primary' }),
    ),
  );
  followFiles();
  preview();
}
