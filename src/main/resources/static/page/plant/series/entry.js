import { Clock, HOUR, instantOf, iso, localOf, MINUTE, QUARTER } from '../../ui/clock.js';
import { actions, button, h, hint, list, modal, select } from '../../ui/dom.js';
import { Form } from '../../ui/forms/form.js';
import { field, marks, notNumbers } from '../../ui/forms/inputs.js';
import { runs } from '../../ui/numbers.js';
import { Task } from '../../ui/widgets.js';
import { profileWith } from './kinds.js';

/**
 * @typedef {import('./kinds.js').Series} Series
 * @typedef {{series?: string, value?: number, from?: string, to?: string}} Typed
 */

const LONGEST_DAYS = 366;

/** One value for a span, typed into a plant's series: a price, a limit, a reading, or a unit's outage. */
export class Entry {
  /** @type {{outage: boolean, typed: Typed, form: Form} | undefined} */
  #open;
  #task = new Task();

  /**
   * @param {import('./desk.js').Desk} desk
   * @param {() => string} zone
   * @param {() => unknown} stored
   */
  constructor(desk, zone, stored) {
    this.desk = desk;
    this.zone = zone;
    this.stored = stored;
  }

  /**
   * @param {boolean} outage
   * @param {{from: number, to: number}} span to begin with
   * @param {string} [series]
   */
  open(outage, { from, to }, series) {
    const typed = { series, from: localOf(from, this.zone()), to: localOf(to, this.zone()) };
    this.#open = { outage, typed, form: new Form(typed) };
    this.#task.error = undefined;
  }

  /**
   * @param {Series} series
   * @param {number | boolean | null} value null clears
   * @param {number} from
   * @param {number} to
   */
  async #store(series, value, from, to) {
    const [first, end] = [QUARTER * Math.floor(from / QUARTER), QUARTER * Math.ceil(to / QUARTER)];
    const step =
      [first, end].every((instant) => localOf(instant, this.zone()).endsWith(':00')) && (end - first) % HOUR === 0
        ? HOUR
        : QUARTER;
    const values = Array((end - first) / step).fill(value);
    await this.desk.store(series.home, this.zone(), {
      start: iso(first),
      stepMinutes: step / MINUTE,
      ...profileWith([[series, values]]),
    });
    await this.stored();
  }

  /**
   * @param {boolean | null | undefined} instead of the value that is typed
   */
  async #submit(instead) {
    const { typed, form } = this.#open ?? {};
    const series = this.desk.series.find(({ name }) => name === typed?.series);
    const [from, to] = [typed?.from, typed?.to].map((local) =>
      local && Date.parse(local) ? instantOf(local, this.zone()) : NaN,
    );
    const value = instead === undefined ? typed?.value : instead;
    const faults = [
      !series && { pointer: '/series', detail: 'is required' },
      value === undefined && { pointer: '/value', detail: 'is required' },
      Number.isNaN(from) && { pointer: '/from', detail: 'needs a date and a time' },
      !(to > from && to - from <= LONGEST_DAYS * 24 * HOUR) && {
        pointer: '/to',
        detail: 'must be after the beginning, and within a year of it',
      },
      ...(form && instead === undefined ? notNumbers(form.root.at('value')) : []),
    ].filter((fault) => fault !== false);
    form?.mark(faults);
    if (series && value !== undefined && faults.length === 0) {
      await this.#store(series, value, from, to);
      this.#open = undefined;
    }
  }

  dialog() {
    if (!this.#open) {
      return false;
    }
    const { outage, typed, form } = this.#open;
    const offered = this.desk.series.filter(({ home }) => (home === 'outagesId') === outage);
    /** @type {[string | undefined, string][]} */
    const options = offered.map(({ name, id = '', label }) => [name, outage ? id : label]);
    const unit = offered.find(({ name }) => name === typed.series)?.unit;
    const [title, what] = outage ? ['Report a unit out', 'Unit'] : ['Type a value', 'Series'];
    const time = (/** @type {string} */ name, /** @type {string} */ label) =>
      field(form.root.at(name), { type: 'string', format: 'local-time', title: label }, true);
    const close = () => (this.#open = undefined);
    const submit = () => this.#task.run(() => this.#submit(outage ? false : undefined));
    return modal(
      title,
      { submit, close },
      h(
        'label',
        { 'data-pointer': '/series' },
        what,
        select(what, [[undefined, ''], ...options], typed.series, (name) => (form.root.at('series').value = name), {
          'aria-invalid': form.root.at('series').faults().length > 0,
        }),
        marks(form.root.at('series')),
      ),
      !outage && field(form.root.at('value'), { type: 'number', title: unit ? `Value, ${unit}` : 'Value' }, true),
      time('from', outage ? 'Out from' : 'Valid from'),
      time('to', 'Until'),
      hint(
        `Times are in ${this.zone()}, and are widened to whole quarter hours. Every later plan of that span takes it.`,
      ),
      this.#task.report(),
      actions(
        h('button', { class: 'primary', 'aria-disabled': this.#task.busy }, outage ? 'Report it' : 'Store it'),
        !outage && this.#task.button('Clear the span', () => this.#submit(null)),
        button('Cancel', close),
      ),
    );
  }

  /**
   * The spans in which a profile holds a unit off or on, each with a button that ends that.
   * @param {Api.Profile} profile
   */
  outages(profile) {
    const clock = new Clock({ ...profile, timeZone: this.zone() });
    const items = this.desk.series
      .filter(({ home }) => home === 'outagesId')
      .flatMap((series) =>
        runs(Object.entries(profile.commitment ?? {}).find(([id]) => id === series.id)?.[1] ?? []).flatMap(
          ({ value, first, end }) => {
            const text = `${series.id} ${value ? 'must run' : 'is out'}: ${clock.spanName(first, end)}`;
            const clear = () =>
              confirm(`Take this back?\n${text}`) && this.#store(series, null, clock.at(first), clock.at(end));
            return value === null
              ? []
              : [
                  [
                    text,
                    ' ',
                    this.#task.writes('Take back', clear, { class: 'quiet', 'aria-label': `Take back: ${text}` }),
                  ],
                ];
          },
        ),
      );
    return [items.length > 0 && list(items, 'outages'), !this.#open && this.#task.report()];
  }
}
