import { call, post } from '../api.js';
import { choices, fill, h, hint, live, refresh } from '../dom.js';
import { runs, seriesOf } from '../numbers.js';
import { same } from '../plant/merge.js';
import { action } from '../widgets.js';

/** @typedef {boolean | null} Pin on, off or free */

/** The periods in which units are held on or off: at first the request's own `commitment`. */
export class Pins {
  /** @type {Map<string, Pin[]>} */
  #pins = new Map();
  /** @type {{id: string, t: number} | undefined} */
  #last;

  /**
   * @param {Api.Job} job
   * @param {Api.Request} request
   * @param {number} periods
   */
  constructor(job, request, periods) {
    this.job = job;
    this.request = request;
    this.periods = periods;
  }

  /** @param {string} id */
  #given(id) {
    return seriesOf(this.request.profile.commitment, id) ?? Array(this.periods).fill(null);
  }

  /**
   * @param {string} id
   * @returns {Pin[]}
   */
  of(id) {
    const pins = this.#pins.get(id) ?? [...this.#given(id)];
    this.#pins.set(id, pins);
    return pins;
  }

  /**
   * @param {string} id
   * @param {number} first
   * @param {number} end
   * @param {Pin} pin
   */
  set(id, first, end, pin) {
    this.of(id).fill(pin, first, end);
    refresh();
  }

  /**
   * Steps a period to the opposite of what the unit does, then to the same, then to free. With Shift, all periods since
   * the last one pressed become like that one.
   * @param {string} id
   * @param {number} t
   * @param {boolean} on
   * @param {boolean} shift
   */
  press(id, t, on, shift) {
    const from = shift && this.#last?.id === id ? this.#last.t : t;
    const pin = this.of(id)[from];
    this.#last = { id, t };
    this.set(
      id,
      Math.min(from, t),
      Math.max(from, t) + 1,
      from !== t ? pin : pin === null ? !on : pin === on ? null : on,
    );
  }

  /** The units whose pins are not the request's. */
  changed() {
    return [...this.#pins].filter(([id, pins]) => pins.some((pin, t) => pin !== this.#given(id)[t]));
  }

  /** Names the stored plant, so that the new job is found under it, unless that has changed since. */
  async #stored() {
    const { systemId } = this.job;
    const now =
      systemId &&
      (await call(`/systems/${systemId}`).then(
        (answer) => answer.json(),
        () => undefined,
      ));
    const content = (/** @type {Api.System} */ system) => ({ ...system, id: undefined, warnings: undefined });
    return now && same(content(now), content(this.request.system)) ? { system: undefined, systemId } : {};
  }

  /** Solves the request with these pins, and shows the difference. */
  async solve() {
    const changed = this.changed();
    if (changed.length === 0) {
      throw new Error('Nothing has changed yet. Pin a period first.');
    }
    const { profile } = this.request;
    const commitment = { ...profile.commitment, ...Object.fromEntries(changed) };
    const name = `${changed.length > 2 ? `${changed.length} units` : changed.map(([id]) => id).join(' and ')} pinned`;
    const { id } = await post(
      '/schedules',
      JSON.stringify({ ...this.request, ...(await this.#stored()), name, profile: { ...profile, commitment } }),
    );
    location.hash = `#/compare?a=${this.job.id}&b=${id}`;
  }
}

/**
 * The pins in words, a form for one more, and the button that solves with them.
 * @param {Pins} pins
 * @param {{id: string}[]} units
 * @param {import('../clock.js').Clock} clock
 */
export function pinControls(pins, units, clock) {
  const edges = Array.from({ length: pins.periods + 1 }, (_, t) => [String(t), clock.after(t)]);
  const select = (/** @type {string} */ name, /** @type {HTMLOptionElement[]} */ options) =>
    h('select', { 'aria-label': name }, options);
  const unit = select('Unit to pin', choices(units.map(({ id }) => id)));
  const state = select('Pinned state', choices(['off', 'on']));
  const from = select('Pinned from', choices(edges.slice(0, -1)));
  const to = select('Pinned to', choices(edges.slice(1), String(pins.periods)));
  const [list, report] = [h('ul'), h('div')];
  const add = action('Pin', report, async () => {
    if (Number(to.value) <= Number(from.value)) {
      throw new Error('A pin must end after it begins.');
    }
    pins.set(unit.value, Number(from.value), Number(to.value), state.value === 'on');
  });
  const solve = action('Solve again', report, () => pins.solve(), { class: 'primary' });
  const items = () =>
    units.flatMap(({ id }) =>
      runs(pins.of(id)).flatMap(({ value, first, end }) => {
        const text = `${id} ${value ? 'on' : 'off'} ${clock.stretch(first, end)}`;
        const click = () => {
          pins.set(id, first, end, null);
          solve.focus();
        };
        return value === null
          ? []
          : h('li', {}, text, ' ', h('button', { class: 'quiet', 'aria-label': `Unpin ${text}`, click }, '×'));
      }),
    );
  live(
    list,
    () => units.map(({ id }) => pins.of(id)),
    () => fill(list, items()),
  );
  return h(
    'div',
    { class: 'pins' },
    hint(
      'What if a unit ran otherwise? Click a period above, or press Space on it, to pin it. With Shift, the pin reaches to there.',
    ),
    h('div', { class: 'controls' }, unit, state, h('label', {}, 'from', from), h('label', {}, 'to', to), add, solve),
    list,
    report,
  );
}
