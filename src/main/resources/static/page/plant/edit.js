import { call, read, refusedWith, remove, send, unlessMissing, versioned } from '../ui/api.js';
import { h, heading, link, notice } from '../ui/dom.js';
import { Form } from '../ui/forms/form.js';
import { idsIn } from '../ui/forms/references.js';
import { loadSpec } from '../ui/forms/spec.js';
import { forWriters } from '../ui/key.js';
import { same } from '../ui/numbers.js';
import { drafts, keep } from '../ui/state.js';
import { sendBar, Task, warnings } from '../ui/widgets.js';
import { plantFields } from './editor.js';
import { joined } from './merge.js';
import { Desk } from './series/desk.js';
import { asTyped } from './sheets.js';

/**
 * @typedef {object} Draft
 * @property {Api.System} system
 * @property {Api.System} base what the edits began from
 * @property {string} [version] of the base; none where it is not stored
 * @property {string[]} noted
 * @property {import('../ui/forms/form.js').Mark[]} faults
 * @property {Form['renamed']} renamed since the base
 * @property {boolean} [joined] whether it holds somebody else's changes too
 */

/** What most plants have. Figures are left to the user. */
const BLANK = { currency: 'EUR', fuels: [{ id: 'gas' }], zones: [{ id: 'town' }], markets: [{ id: 'spot' }] };

const isEdited = (/** @type {Draft} */ { system, base, faults }) => !same(system, base) || faults.length > 0;
addEventListener('beforeunload', (event) => {
  if ([...drafts].some(([key, draft]) => key.startsWith('#/plants/') && isEdited(draft))) {
    event.preventDefault();
  }
});

/**
 * @param {{document: Api.System, version?: string}} stored
 * @returns {Draft}
 */
function draftOf({ document, version }) {
  return {
    system: asTyped(document),
    base: asTyped(document),
    version,
    noted: document.warnings ?? [],
    faults: [],
    renamed: [],
  };
}

/**
 * Where each element has ended up, after all the letters that were typed.
 * @param {Api.System} base
 * @param {Draft['renamed']} steps
 */
function netRenames(base, steps) {
  return [...new Set(steps.map(({ list }) => list))].flatMap((list) =>
    idsIn(base, list).flatMap((before) => {
      const after = steps.reduce((id, step) => (step.list === list && step.before === id ? step.after : id), before);
      return after === before ? [] : { list, before, after };
    }),
  );
}

/**
 * A plant as it is stored. A new one is blank, a copy of a stored one, or that of a job.
 * @param {import('../app.js').Route} route
 */
async function opened({ id, query }) {
  if (id !== 'new') {
    return draftOf(await versioned(await call(`/systems/${id}`)));
  }
  const [copy, job] = ['copy', 'job'].map((name) => encodeURIComponent(query.get(name) ?? ''));
  const system = copy ? await read(`/systems/${copy}`) : job ? (await read(`/schedules/${job}/request`)).system : BLANK;
  return draftOf({ document: { ...system, name: copy ? `Copy of ${system.name ?? 'a plant'}` : system.name } });
}

/**
 * A plant in its form. A save holds only if nobody else has saved since; else both edits are joined for a second look.
 * @type {import('../app.js').View}
 */
export async function editView(route) {
  const { id } = route;
  const address = id === 'new' ? location.hash : `#/plants/${id}`;
  const kept = drafts.get(address);
  const [first] = await Promise.all([kept && isEdited(kept) ? kept : opened(route), loadSpec()]);
  const task = new Task();
  /** @type {Draft} */
  let draft;
  /** @type {Form} */
  let form;

  /** @param {Draft} next */
  function show(next) {
    draft = keep(address, next);
    form = Object.assign(new Form(draft.system, draft.faults), { renamed: draft.renamed });
    draft.system.markets?.forEach((market) => market.importLimitMw === undefined && form.opened.add(market));
  }
  show(first);

  /** What is typed meanwhile stays in the form, as a change from what was sent. */
  async function store() {
    const [sent, steps, { base, version }] = [structuredClone(draft.system), [...draft.renamed], draft];
    const saved = await versioned(
      await (version ? send('PUT', `/systems/${id}`, sent, { 'If-Match': version }) : send('POST', '/systems', sent)),
    );
    Object.assign(draft, { base: sent, version: saved.version, noted: saved.document.warnings ?? [], joined: false });
    draft.renamed.splice(0, steps.length);
    const renames = netRenames(base, steps);
    if (!version) {
      drafts.delete(address);
      keep(`#/plants/${saved.document.id}`, draft);
      location.replace(`#/plants/${saved.document.id}`);
    } else if (renames.length > 0) {
      await (await Desk.open(id)).rename(renames);
    }
  }

  /** @returns {Promise<boolean>} whether all is stored */
  async function save() {
    try {
      return (draft.version !== undefined && !isEdited(draft)) || (await form.sending(store));
    } catch (error) {
      const theirs = refusedWith(error, 412) ? await opened(route).catch(unlessMissing) : unlessMissing(error);
      if (theirs) {
        const { system, clashes } = joined(draft.base, draft.system, theirs.system);
        show({ ...theirs, system, renamed: draft.renamed, joined: true });
        form.mark(clashes);
      } else {
        Object.assign(draft, { version: undefined, base: {} });
      }
      return !isEdited(draft);
    }
  }

  async function discard() {
    if (confirm('Discard your changes?')) {
      drafts.delete(address);
      show(await opened(route));
    }
  }

  async function erase() {
    if (confirm('Delete this plant, with the series that were stored for it here? Its schedules stay.')) {
      const desk = await Desk.open(id);
      await remove(`/systems/${id}`);
      drafts.delete(address);
      await desk.removeOwnProfiles();
      location.replace('#/plants');
    }
  }

  const savesFirst = (/** @type {string} */ target) => async () => (await save()) && (location.hash = target);

  return () => {
    const [edited, stored] = [isEdited(draft), draft.version !== undefined];
    const deleted = !stored && id !== 'new';
    return [
      heading(
        draft.base.name ?? (stored || deleted ? 'Plant' : 'New plant'),
        stored
          ? 'A change reaches new schedules only.'
          : 'Enter it once; each day then needs only its loads and prices.',
        stored && [
          task.writes('Plan a day', savesFirst(`#/day?plant=${id}`), { class: 'primary' }),
          link('The plant’s day', `#/today/${id}`),
          forWriters(link('Copy', `#/plants/new?copy=${id}`)),
          task.writes('Delete', erase),
        ],
      ),
      warnings(draft.noted, { document: draft.base }),
      plantFields(form.root),
      forWriters(
        sendBar(
          [
            deleted && notice('Not saved: someone else has deleted this plant. Your form is as you left it.'),
            edited &&
              draft.joined &&
              notice(
                'Not saved yet: someone else has changed this plant. The form now holds their changes and yours. Look it over, and save again.',
              ),
            task.report(),
            form.report(),
          ],
          task.button(deleted ? 'Save as a new plant' : 'Save', save, { class: 'primary' }),
          edited && task.button('Discard changes', discard),
          h(
            'span',
            { role: 'status', class: 'hint' },
            edited ? 'There are changes that are not saved.' : stored && 'All is saved.',
          ),
        ),
      ),
    ];
  };
}
