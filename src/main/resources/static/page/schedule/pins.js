import { periodsOf } from '../plant/series/kinds.js';
import { asTyped } from '../plant/sheets.js';
import { post, read, unlessMissing } from '../ui/api.js';
import { button, controls, h, hint, list, select } from '../ui/dom.js';
import { forWriters } from '../ui/key.js';
import { runs, same, seriesOf } from '../ui/numbers.js';
import { visitDraft } from '../ui/state.js';
import { Task } from '../ui/widgets.js';

/** @typedef {boolean | null} Pin on, off or free */

/** The periods in which units are held on or off: at first the request's own outages and orders. */
export class Pins {
  /** Counts the changes. */
  revision = 0;
  /** @type {{pinning: boolean, changed: [id: string, pins: Pin[]][]}} */
  #draft = visitDraft(() => ({ pinning: false, changed: [] }));
  /** @type {{unit?: string, on: boolean, from: number, to?: number}} */
  #typed = { on: false, from: 0 };
  /** @type {{id: string, t: number} | undefined} */
  #last;
  #task = new Task();

  /**
   * @param {Api.Job} job
   * @param {Api.Request} request
   */
  constructor(job, request) {
    this.job = job;
    this.request = request;
    this.periods = periodsOf(request.profile);
  }

  /**
   * @param {string} id
   * @returns {Pin[]}
   */
  #given(id) {
    return seriesOf(this.request.profile.commitment, id) ?? Array(this.periods).fill(null);
  }

  /** @param {string} id */
  of(id) {
    return this.#draft.changed.find(([unit]) => unit === id)?.[1] ?? this.#given(id);
  }

  /**
   * Whether a period is held as the request holds it, as in an outage.
   * @param {string} id
   * @param {number} t
   */
  isGiven(id, t) {
    return this.of(id)[t] !== null && this.of(id)[t] === seriesOf(this.request.profile.commitment, id)?.[t];
  }

  /**
   * @param {string} id
   * @param {number} first
   * @param {number} end
   * @param {Pin} pin
   * @param {boolean} frees whether it also changes what the request holds
   */
  #set(id, first, end, pin, frees = false) {
    const pins = this.of(id).map((was, t) => (t >= first && t < end && (frees || !this.isGiven(id, t)) ? pin : was));
    const others = this.#draft.changed.filter(([unit]) => unit !== id);
    this.#draft.changed = same(pins, this.#given(id)) ? others : [...others, [id, pins]];
    this.revision++;
  }

  /**
   * While pins are being set, steps a period to the opposite of what the unit does, then to the same, then to free. With
   * Shift, all periods since the last one pressed become like that one.
   * @param {string} id
   * @param {number} t
   * @param {boolean} on
   * @param {boolean} shift
   */
  press(id, t, on, shift) {
    if (this.#draft.pinning) {
      const from = shift && this.#last?.id === id ? this.#last.t : t;
      const pin = this.of(id)[from];
      this.#last = { id, t };
      this.#set(
        id,
        Math.min(from, t),
        Math.max(from, t) + 1,
        from !== t ? pin : pin === null ? !on : pin === on ? null : on,
      );
    }
  }

  /** Solves the request with these pins, and shows the difference. */
  async #solve() {
    const { changed } = this.#draft;
    if (changed.length === 0) {
      throw new Error('Nothing has changed yet. Pin a period first.');
    }
    const [{ profile, system }, { systemId }] = [this.request, this.job];
    // It names the stored plant, so that the new job is found under it, unless that has changed since.
    const stored = systemId && (await read(`/systems/${systemId}`).catch(unlessMissing));
    const { id } = await post('/schedules', {
      ...this.request,
      ...(stored && same(asTyped(stored), asTyped(system)) && { system: undefined, systemId }),
      name: `${changed.length > 2 ? `${changed.length} units` : changed.map(([id]) => id).join(' and ')} pinned`,
      profile: { ...profile, commitment: { ...profile.commitment, ...Object.fromEntries(changed) } },
    });
    location.hash = `#/compare?a=${this.job.id}&b=${id}`;
  }

  /**
   * The pins in words, a form for one more, and the button that solves with them.
   * @param {{id: string}[]} units
   * @param {import('../ui/clock.js').Clock} clock
   */
  controls(units, clock) {
    const [draft, typed, task] = [this.#draft, this.#typed, this.#task];
    if (!draft.pinning) {
      return forWriters(controls(button('Pin units on or off…', () => (draft.pinning = true))));
    }
    /** @type {[number, string][]} */
    const edges = Array.from({ length: this.periods + 1 }, (_, t) => [t, clock.after(t)]);
    const { unit = units[0].id, on, from, to = this.periods } = typed;
    const add = () => {
      if (to <= from) {
        throw new Error('A pin must end after it begins.');
      }
      this.#set(unit, from, to, on);
    };
    const items = units.flatMap(({ id }) =>
      runs(
        this.of(id).map((pin, t) =>
          pin === null ? '' : `${pin ? 'on' : 'off'}${this.isGiven(id, t) ? ', as given,' : ''}`,
        ),
      ).flatMap(({ value, first, end }) => {
        const text = `${id} ${value} ${clock.stretch(first, end)}`;
        return value
          ? [
              [
                text,
                ' ',
                button('Free', () => this.#set(id, first, end, null, true), {
                  class: 'quiet',
                  'aria-label': `Free ${text}`,
                }),
              ],
            ]
          : [];
      }),
    );
    const stop = () => {
      Object.assign(draft, { pinning: false, changed: [] });
      this.revision++;
    };
    return h(
      'div',
      { class: 'pins' },
      hint(
        'Click a period above, or press Space on it, to pin it. With Shift, the pin reaches to there. An outage stays, unless you free it here.',
      ),
      controls(
        select(
          'Unit to pin',
          units.map(({ id }) => [id, id]),
          unit,
          (id) => (typed.unit = id),
        ),
        select(
          'Pinned state',
          [
            [false, 'off'],
            [true, 'on'],
          ],
          on,
          (state) => (typed.on = state),
        ),
        h(
          'label',
          {},
          'from',
          select('Pinned from', edges.slice(0, -1), from, (t) => (typed.from = t)),
        ),
        h(
          'label',
          {},
          'to',
          select('Pinned to', edges.slice(1), to, (t) => (typed.to = t)),
        ),
        task.button('Pin', add),
        task.button('Solve again', () => this.#solve(), { class: 'primary' }),
        button('Drop the pins', stop),
      ),
      list(items),
      task.report({ document: this.request, clock }),
    );
  }
}
