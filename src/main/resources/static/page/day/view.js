import { Bidding } from '../plan/form.js';
import { departures, optionsFor } from '../plant/options.js';
import { Desk } from '../plant/series/desk.js';
import { Entry } from '../plant/series/entry.js';
import { Files } from '../plant/series/files.js';
import { reachTable } from '../plant/series/reach.js';
import { isZone, usualZone } from '../plant/series/zone.js';
import { asTyped } from '../plant/sheets.js';
import { usualPlant } from '../plant/today.js';
import { post, query, read, readAll, Refusal } from '../ui/api.js';
import { Clock, localOf, spanName } from '../ui/clock.js';
import { actions, button, card, choice, h, heading, hint, link, notice, redraw } from '../ui/dom.js';
import { plantName } from '../ui/format.js';
import { fields } from '../ui/forms/fields.js';
import { Form } from '../ui/forms/form.js';
import { field } from '../ui/forms/inputs.js';
import { access } from '../ui/key.js';
import { same } from '../ui/numbers.js';
import { asked, drafts, keep, visitDraft } from '../ui/state.js';
import { checkUnchanged, folded, problem, sendBar, Task } from '../ui/widgets.js';
import { beginningCard, beginningOf, wayOf } from './beginning.js';
import { deliveryDraft, freshDraft, habitsOf } from './draft.js';
import { forecastOffer, tickedSeries } from './forecast.js';
import { previewOf } from './preview.js';
import { rollingInWords, spanFields, windowOf } from './span.js';

/** A plan for the rest of a day is needed at once. */
const URGENT = 50;

/**
 * A day is planned for a stored plant, which keeps its series.
 * @param {URLSearchParams} given
 * @param {Api.System} [system] as a job has solved it
 */
function withoutPlant(given, system) {
  const task = new Task();
  async function store() {
    given.set('plant', (await post('/systems', asTyped(system ?? {}))).id);
    location.replace(`#/day?${given}`);
  }
  return () => [
    heading('Plan a day', ''),
    access.readOnly
      ? card('This key is read-only', hint('It shows plants and schedules, and plans none.'))
      : card(
          'First, a plant',
          hint(
            'A day is planned for a stored plant, which keeps its series from day to day.',
            system && ' The plant of that schedule is not stored.',
          ),
          system
            ? task.button('Store it, and go on', store, { class: 'primary' })
            : link('Enter a plant', '#/plants/new', 'primary'),
          task.report(),
        ),
  ];
}

/**
 * @param {import('../ui/forms/slot.js').Slot} root
 * @param {import('../ui/forms/spec.js').Schema} offered its options
 */
function settingsCard(root, offered) {
  const options = root.at('options');
  return card(
    'Settings',
    h(
      'div',
      { class: 'fields' },
      field(root.at('name'), { type: 'string', description: 'To find this schedule again.' }),
      field(root.at('profile').at('co2PricePerTonne'), {
        type: 'number',
        description: 'Left empty: emitting is free.',
      }),
      field(root.at('window').at('fillGapsHours'), {
        type: 'number',
        description: 'A short gap in a series is bridged in a straight line.',
      }),
    ),
    folded(
      'Options',
      () => fields(options, offered),
      Object.keys(departures(options.value)).length > 0 || options.faults().length > 0,
    ),
  );
}

/**
 * From a plant and its series to a job. What it shows is the service's preview of the request that it sends.
 * @type {import('../app.js').View}
 */
export async function dayView({ query: given }) {
  const jobId = encodeURIComponent(given.get('after') ?? given.get('again') ?? given.get('deliver') ?? '');
  /** @type {[Api.Summary[], Api.Job | undefined]} */
  const [plants, job] = await Promise.all([readAll('/systems'), jobId ? read(`/jobs/${jobId}`) : undefined]);
  /** @type {Api.PlanRequest | undefined} */
  const plan = job?.kind === 'PLAN' ? await read(`/plans/${jobId}/request`) : undefined;
  /** @type {Api.Request | undefined} */
  const solved = plan?.request ?? (job && (await read(`/schedules/${jobId}/request`)));
  const namesakes = plants.filter(({ name }) => name && name === job?.plant);
  const wanted =
    given.get('plant') ?? (job ? (job.systemId ?? solved?.system.id) : ((await usualPlant()) ?? plants[0]?.id));
  const stored = plants.find(({ id }) => id === wanted) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
  if (!stored || access.readOnly) {
    return withoutPlant(given, solved?.system);
  }
  const desk = await Desk.open(stored.id);
  /** @type {Api.Job[]} */
  const own = (await read(`/jobs${query({ systemId: desk.id, kind: 'SCHEDULE', limit: 200 })}`)).items;
  const jobs = [...own, ...(job && !own.some(({ id }) => id === job.id) ? [job] : [])];
  const usual = desk.kept.timeZone ?? solved?.profile.timeZone ?? (await usualZone(desk));
  // A plant that remembers nothing yet takes its settings from its last schedule.
  const model =
    solved ?? (desk.kept.days === undefined && own[0] ? await read(`/schedules/${own[0].id}/request`) : undefined);
  /** @type {import('./draft.js').Draft} */
  const draft = visitDraft(() =>
    job && plan && given.has('deliver')
      ? deliveryDraft(freshDraft(desk.kept, usual, given), job, plan.request, jobs, drafts.get(`job ${jobId}`))
      : structuredClone(given.has('again') && drafts.get(`job ${jobId}`)) ||
        freshDraft(desk.kept, usual, given, job, model),
  );
  const [form, task] = [new Form(draft), new Task()];
  const zone = () => (isZone(draft.span.timeZone) ? String(draft.span.timeZone) : usual);
  const bidding = given.has('bid') || (plan && given.has('again')) ? new Bidding(desk, draft, zone, plan) : undefined;
  const entry = new Entry(desk, zone, redraw);
  const files = new Files(desk, () => ({ timeZone: zone(), date: draft.span.date }), followFiles).keptAs(
    `files ${desk.id}`,
  );
  const forecasts = forecastOffer(desk, draft);
  const previews = asked(
    async (/** @type {{request?: object, revision: number}} */ { request }) =>
      request &&
      (bidding?.preview(request) ?? /** @type {Promise<Api.Preview>} */ (post('/requests/preview', request))),
  );

  /** Moves the day into the files, unless the user has set it. */
  function followFiles() {
    const days = (/** @type {'from' | 'to'} */ edge) =>
      files.sources
        .flatMap(({ stored }) =>
          stored ? localOf(Date.parse(stored[edge]) - Number(edge === 'to'), zone()).slice(0, 10) : [],
        )
        .sort();
    const [first, last, { date = '' }] = [days('from').at(-1), days('to')[0], draft.span];
    if (date === draft.proposedDate && first && (date < first || date > last)) {
      draft.span.date = draft.proposedDate = first;
    }
  }

  /** All that follows from the draft. */
  function day() {
    const span = windowOf(draft.span, bidding?.steps ?? draft.window, desk);
    const way = wayOf(draft, jobs, span.edges?.from ?? NaN);
    const missing = desk.series
      .filter((series) => series.required && desk.reaches(series).length === 0 && !bidding?.gives(series))
      .map(({ label }) => ({
        pointer: '',
        detail: `${label} has no values yet. Drop a file with it, or type a value.`,
      }));
    const none =
      desk.layers.length === 0 && missing.length === 0
        ? [{ pointer: '', detail: 'The plant has no series yet. Drop a file, or type a value.' }]
        : [];
    const lacks = [...span.faults, ...missing, ...none, ...(bidding?.lacks ?? [])];
    const rolling = draft.options?.rolling ?? (span.tooLong && !bidding ? {} : undefined);
    const single =
      lacks.length > 0
        ? undefined
        : {
            systemId: desk.id,
            layers: desk.layers,
            window: span.window,
            profile: { ...draft.profile, timeZone: zone() },
            forecast: tickedSeries(draft, desk).map(({ name }) => name),
            options: { ...draft.options, rolling },
            ...beginningOf(draft, way, desk.system),
          };
    const request = single && span.edges && bidding ? bidding.around(single, span.edges) : single;
    const preview = previews({ request, revision: desk.revision });
    return {
      ...span,
      way,
      rolling,
      request,
      preview,
      faults: [...lacks, ...(preview.error instanceof Refusal ? preview.error.faults : [])],
    };
  }

  /**
   * @param {object | undefined} request
   * @param {typeof draft} sent
   */
  async function schedule(request, sent) {
    await desk.remember((kept) => Object.assign(kept, habitsOf(sent)));
    const { name, putInForce } = sent;
    return post('/schedules', {
      ...request,
      name,
      putInForce: putInForce || undefined,
      priority: sent.span.from ? URGENT : undefined,
    });
  }

  async function solve() {
    await Promise.all(files.sources.map(({ file }) => checkUnchanged(file)));
    const { request, preview, faults } = day();
    const [sent, seen] = [structuredClone(draft), !preview.pending && preview.value];
    // Feeds and other people may have changed the series, the plant or the schedule in force since the preview.
    await desk.refresh();
    const now = day();
    await now.preview.settled;
    if (!now.preview.value) {
      form.focus((day().faults[0] ?? faults[0])?.pointer ?? '');
      return;
    } else if (!same(request, now.request) || (seen && !same(seen.request, now.preview.value.request))) {
      throw new Error(
        'Not solved yet: the plant, its series or its state have changed since they were shown. Look them over, and solve again.',
      );
    }
    const { id } = await (bidding?.send(request, sent, habitsOf(sent)) ?? schedule(request, sent));
    keep(`job ${id}`, sent);
    location.hash = `#/jobs/${id}`;
  }

  return () => {
    const { edges, window, automatic, moved, way, rolling, request, preview, faults } = day();
    const root = form.root.with({ hints: faults });
    const shown = preview.pending ? preview.latest : preview.value;
    const clock = window && new Clock({ start: window.start, timeZone: zone(), stepMinutes: window.stepMinutes });
    const waiting = files.waiting.length > 0;
    const other = (/** @type {string} */ id) => (location.hash = `#/day?plant=${id}${bidding ? '&bid' : ''}`);
    const reportOut = (/** @type {string} */ unit = '') =>
      edges && entry.open(true, edges, unit ? `commitment.${unit}` : undefined);
    return [
      heading(
        bidding ? 'Bid for a day' : 'Plan a day',
        [desk.name, edges && ` · ${spanName(window.start, new Date(edges.to).toISOString(), zone())}`],
        link('Its day', `#/today/${desk.id}`),
        link('Its units', `#/plants/${desk.id}`),
      ),
      card(
        'Plant and day',
        plants.length > 1 &&
          choice(
            'Plant',
            plants.map((one) => [one.id, plantName(one)]),
            desk.id,
            other,
          ),
        spanFields(root, bidding?.steps.stepMinutes ?? automatic),
        moved && notice(moved),
        rolling && !bidding && notice(rollingInWords(rolling)),
      ),
      bidding?.card(root, edges, shown),
      card(
        'Loads and prices',
        files.draw(false),
        edges && reachTable(desk, zone(), edges),
        edges &&
          actions(
            button('Type a value', () => entry.open(false, edges)),
            button('Report a unit out', () => reportOut()),
          ),
        window && !waiting && forecasts(window, zone(), faults),
        h('div', { 'aria-busy': preview.pending }, shown && !waiting && previewOf(desk, shown)),
      ),
      beginningCard(root, {
        desk,
        jobs,
        way,
        start: edges?.from ?? NaN,
        solved: shown?.request.initialState,
        reportOut,
      }),
      settingsCard(root, optionsFor(desk.system, !bidding)),
      sendBar(
        [
          task.report(),
          !waiting && form.report({ document: { ...request, system: desk.system }, clock }, faults, 'notice'),
          Boolean(preview.error) && faults.length === 0 && problem(preview.error),
        ],
        waiting
          ? task.button('Store the files', () => files.store(), { class: 'primary' })
          : task.button(bidding ? 'Make the bids' : 'Solve', solve, { class: 'primary' }),
        !waiting &&
          !bidding &&
          h(
            'div',
            { class: 'ticked' },
            field(root.at('putInForce'), { type: 'boolean', title: 'Put it in force once it is solved' }, true),
          ),
      ),
      entry.dialog(),
    ];
  };
}
