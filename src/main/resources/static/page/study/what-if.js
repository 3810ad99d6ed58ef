import { startStudy } from '../job/submit.js';
import { HEAT_LED, suitsHeatLed } from '../plant/options.js';
import { periodsOf } from '../plant/series/kinds.js';
import { read, Refusal } from '../ui/api.js';
import { Clock } from '../ui/clock.js';
import { actions, button, card, h, heading, hint } from '../ui/dom.js';
import { append, removeButton } from '../ui/forms/fields.js';
import { Form } from '../ui/forms/form.js';
import { field } from '../ui/forms/inputs.js';
import { loadSpec } from '../ui/forms/spec.js';
import { visitDraft } from '../ui/state.js';
import { sendBar, Task } from '../ui/widgets.js';
import { Variants } from './variant.js';

/**
 * Builds a study from a job's request and changes to it.
 * @type {import('../app.js').View}
 */
export async function whatIfView({ id }) {
  /** @type {[Api.Request, void]} */
  const [request] = await Promise.all([read(`/schedules/${id}/request`), loadSpec()]);
  const { system, profile } = request;
  const [variants, clock] = [new Variants(request), new Clock(profile)];
  /** @type {{name?: string, variants: import('./variant.js').Draft[]}} as the study, whose first variant changes nothing */
  const draft = visitDraft(() => ({ variants: [{ name: 'As it is' }, variants.blank()] }));
  const [form, task] = [new Form(draft), new Task()];
  const list = form.root.at('variants');
  const slots = () => draft.variants.map((_, i) => list.at(i)).slice(1);
  const usualName = [system.name, clock.dated && clock.spanName(0, periodsOf(profile))].filter(Boolean).join(', ');

  const heatLed = suitsHeatLed(system) && !request.options?.rolling;

  async function run() {
    const idle = slots().filter(({ value }) => variants.words(value).length === 0);
    if (idle.length === slots().length) {
      throw new Error('Change something in a variant first.');
    }
    idle.reverse().forEach((slot) => (slot.value = undefined));
    const faults = slots().flatMap((slot) => variants.faults(slot));
    if (faults.length > 0) {
      throw new Refusal(422, '', faults);
    }
    const sent = [draft.variants[0], ...slots().map(({ value }) => variants.sent(value))];
    await startStudy({ name: draft.name ?? (usualName || undefined), request, variants: sent });
  }

  const preset = (/** @type {string} */ text, /** @type {Api.Options} */ options = {}) =>
    button(text, () => append(list, variants.blank(options)));
  return () => [
    heading('What if…', [
      'Each variant is solved beside ',
      h('a', { href: `#/jobs/${id}` }, 'the day as it is'),
      '. The stored plant stays untouched.',
    ]),
    card(
      'Study',
      h(
        'div',
        { class: 'fields' },
        field(form.root.at('name'), { type: 'string', title: 'Name of the study', placeholder: usualName }),
      ),
    ),
    slots().map((slot) =>
      h(
        'div',
        { key: slot.value, 'data-pointer': slot.pointer },
        card(`Variant ${slot.key}`, variants.fields(slot), removeButton(slot, `variant ${slot.key}`)),
      ),
    ),
    card(
      'More variants',
      actions(
        preset('Add a variant'),
        Boolean(system.storages?.length) && preset('Without storage', { storage: false }),
        Boolean(system.lines?.length) && [
          preset('Without line limits', { lineLimits: false }),
          preset('Secure against N-1', { security: 'N_1' }),
        ],
        heatLed && preset('Heat-led, as in the paper', { mode: 'HEAT_LED' }),
      ),
      heatLed && hint(HEAT_LED),
    ),
    sendBar(
      [task.report(), form.report({ document: { ...draft, request }, clock })],
      task.writes('Run the study', () => form.sending(run), { class: 'primary' }),
    ),
  ];
}
