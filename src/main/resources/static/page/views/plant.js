import { call, read, Refusal, remove } from '../api.js';
import { fill, h, heading, link, live, refresh } from '../dom.js';
import { checked } from '../forms/form.js';
import { loadSpec } from '../forms/spec.js';
import { plantForm } from '../plant/editor.js';
import { merged, same } from '../plant/merge.js';
import { action, sendBar, warnings } from '../widgets.js';

/** @typedef {{system: Api.System, base: Api.System, version?: string, noted: string[]}} Draft `base` is what the edits began from */

/**
 * Edits that are not saved, by their address. They outlast a visit to another view.
 * @type {Map<string, Draft>}
 */
const drafts = new Map();
const isEdited = (/** @type {Draft} */ { system, base }) => !same(system, base);
addEventListener('beforeunload', (event) => [...drafts.values()].some(isEdited) && event.preventDefault());

/** What most plants have. Figures are left to the user. */
const BLANK = { currency: 'EUR', fuels: [{ id: 'gas' }], zones: [{ id: 'town' }], markets: [{ id: 'spot' }] };

/**
 * @param {Api.System} document
 * @param {string} [version]
 * @returns {Draft}
 */
function draftOf({ warnings: noted = [], ...system }, version) {
  return { system, base: structuredClone(system), version, noted };
}

/** @param {Response} response */
const stored = async (response) => draftOf(await response.json(), response.headers.get('ETag') ?? undefined);

/**
 * A new plant is blank, a copy of a stored one, or that of a job.
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
async function newDraft(query, signal) {
  const [copy, job] = ['copy', 'job'].map((name) => encodeURIComponent(query.get(name) ?? ''));
  const system = copy
    ? await read(`/systems/${copy}`, signal)
    : job
      ? (await read(`/schedules/${job}/request`, signal)).system
      : structuredClone(BLANK);
  return draftOf({ ...system, id: undefined, name: copy ? `Copy of ${system.name ?? 'a plant'}` : system.name });
}

/**
 * A plant in its form. A save holds only if nobody else has saved since; else both edits are joined for a second look.
 * @type {import('../app.js').View}
 */
export async function plantView(root, signal, id, query) {
  const [address, route, isNew] = [location.hash, `/systems/${id}`, id === 'new'];
  const kept = drafts.get(address);
  await loadSpec();
  let draft =
    kept && isEdited(kept) ? kept : isNew ? await newDraft(query, signal) : await stored(await call(route, { signal }));
  let plant = plantForm(draft.system);
  const [report, status, top, body] = [h('div'), h('span', { role: 'status', class: 'hint' }), h('div'), h('div')];

  /** @param {Draft} next */
  function show(next) {
    plant = next === draft ? plant : plantForm(next.system);
    drafts.set(address, (draft = next));
    const about = isNew
      ? 'Enter it once; each day then needs only its loads and prices.'
      : 'A change reaches new schedules only.';
    fill(
      top,
      heading(draft.base.name ?? (isNew ? 'New plant' : 'Plant'), about, isNew ? [] : actions),
      warnings(draft.noted),
    );
    fill(body, plant.element);
    refresh();
  }

  async function send() {
    const headers = { 'Content-Type': 'application/json', ...(draft.version && { 'If-Match': draft.version }) };
    const body = JSON.stringify(draft.system);
    const saved = await stored(
      await call(isNew ? '/systems' : route, { method: isNew ? 'POST' : 'PUT', headers, body }),
    );
    show(saved);
    if (isNew) {
      location.replace(`#/plants/${saved.system.id}`);
    }
  }

  async function save() {
    try {
      await checked([plant], send);
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 412)) {
        throw error;
      }
      const theirs = await stored(await call(route));
      /** @type {Api.Fault[]} */
      const clashes = [];
      show({ ...theirs, system: merged(draft.base, draft.system, theirs.system, clashes) });
      const message = `Not saved yet: someone else has changed this plant. The form now holds their changes and yours${
        clashes.length > 0 ? ', and marks where they clash' : ''
      }. Look it over, and save again.`;
      await checked([plant], () => Promise.reject(new Refusal(412, message, clashes)));
    }
  }

  const actions = [
    action(
      'Plan a day',
      report,
      async () => {
        if (isEdited(draft)) {
          await save();
        }
        location.hash = `#/day?plant=${id}`;
      },
      { class: 'primary' },
    ),
    link('Copy', `#/plants/new?copy=${id}`),
    action('Delete', report, async () => {
      if (confirm('Delete this plant? Its schedules stay.')) {
        await remove(route);
        drafts.delete(address);
        location.replace('#/plants');
      }
    }),
  ];
  const undo = action('Discard changes', report, async () => show(draftOf(draft.base, draft.version)));
  live(
    status,
    () => isEdited(draft),
    () => {
      undo.hidden = !isEdited(draft);
      fill(status, isEdited(draft) ? 'There are changes that are not saved.' : isNew ? '' : 'All is saved.');
    },
  );
  show(draft);
  fill(root, top, body, sendBar(report, action('Save', report, save, { class: 'primary' }), undo, status));
}
