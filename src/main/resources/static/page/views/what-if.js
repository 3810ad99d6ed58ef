import { read, Refusal } from '../api.js';
import { Clock } from '../clock.js';
import { card, fill, h, heading, hint, refresh } from '../dom.js';
import { checked } from '../forms/form.js';
import { loadSpec } from '../forms/spec.js';
import { HEAT_LED, suitsHeatLed } from '../plant/options.js';
import { action, sendBar } from '../widgets.js';
import { startStudy } from './submit.js';
import { inForm, variantEditor } from './variant.js';

/** The variants that were made last, which are still there on coming back from their study. */
let last = {
  id: '',
  editors: /** @type {Set<ReturnType<typeof variantEditor>>} */ (new Set()),
  list: h('div'),
  made: 0,
};

/**
 * Builds a study from a job's request and changes to it.
 * @type {import('../app.js').View}
 */
export async function whatIfView(root, signal, id) {
  /** @type {[Api.Request, void]} */
  const [request] = await Promise.all([read(`/schedules/${id}/request`, signal), loadSpec()]);
  const { system, profile } = request;
  last = last.id === id ? last : { id, editors: new Set(), list: h('div'), made: 0 };
  const [{ editors, list }, report] = [last, h('div')];

  function add(options = {}) {
    const made = ++last.made;
    const editor = variantEditor(request, made, options);
    const discard = () => {
      editors.delete(editor);
      section.remove();
    };
    const section = card(
      `Variant ${made}`,
      ...editor.content,
      h('button', { class: 'quiet', click: discard }, `Remove variant ${made}`),
    );
    editors.add(editor);
    list.append(section);
    refresh();
    return section;
  }

  async function run() {
    const sent = [...editors].filter(({ words }) => words().length > 0);
    if (sent.length === 0) {
      throw new Error('Change something in a variant first.');
    }
    const variants = [{ name: 'As it is' }, ...sent.map(({ variant }) => variant())];
    try {
      await startStudy(
        JSON.stringify({
          name: [system.name, new Clock(profile).day()].filter(Boolean).join(', ') || undefined,
          request,
          variants,
        }),
      );
    } catch (error) {
      if (error instanceof Refusal) {
        error.faults.forEach((fault) => (fault.pointer = inForm(fault.pointer, sent, variants)));
      }
      throw error;
    }
  }

  const preset = (/** @type {string} */ text, /** @type {Api.Options} */ options = {}) =>
    h('button', { click: () => add(options).focus() }, text);
  if (editors.size === 0) {
    add();
  }
  fill(
    root,
    heading('What if…', [
      'Each variant is solved beside ',
      h('a', { href: `#/jobs/${id}` }, 'the day as it is'),
      '. The stored plant stays untouched.',
    ]),
    list,
    card(
      'More variants',
      h(
        'div',
        { class: 'actions' },
        preset('Add a variant'),
        Boolean(system.storages?.length) && preset('Without storage', { storage: false }),
        Boolean(system.lines?.length) && [
          preset('Without line limits', { lineLimits: false }),
          preset('Secure against N-1', { security: 'N_1' }),
        ],
        suitsHeatLed(system) && preset('Heat-led, as in the paper', { mode: 'HEAT_LED' }),
      ),
      suitsHeatLed(system) && hint(HEAT_LED),
    ),
    sendBar(
      report,
      action(
        'Run the study',
        report,
        () =>
          checked(
            [...editors].flatMap(({ forms }) => forms),
            run,
          ),
        { class: 'primary' },
      ),
    ),
  );
}
