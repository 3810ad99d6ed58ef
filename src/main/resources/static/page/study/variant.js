import { plantFields } from '../plant/editor.js';
import { editsInWords } from '../plant/merge.js';
import { optionsFor } from '../plant/options.js';
import { periodsOf, profileWith, seriesFor, valuesIn } from '../plant/series/kinds.js';
import { asTyped } from '../plant/sheets.js';
import { h, hint } from '../ui/dom.js';
import { optionWords } from '../ui/format.js';
import { fields } from '../ui/forms/fields.js';
import { field, notNumbers } from '../ui/forms/inputs.js';
import { same, seriesOf } from '../ui/numbers.js';
import { folded } from '../ui/widgets.js';

/**
 * @typedef {import('../ui/forms/slot.js').Slot} Slot
 * @typedef {object} Draft a variant as it is typed
 * @property {string} [name]
 * @property {Record<string, {percent?: number, plus?: number}>} [shifts] of all a series' values, by its label
 * @property {{co2PricePerTonne?: number}} [profile]
 * @property {Api.Options} [options]
 * @property {Api.System} [wholeSystem]
 */

const SHIFT = {
  properties: { percent: { type: 'number', title: 'Change, %' }, plus: { type: 'number', title: 'Then add' } },
};
const MOST_SERIES = 30;
const MOST_LETTERS = 120;

/** @param {number} value */
const signed = (value) => `${value < 0 ? '−' : '+'}${String(value).replace('-', '')}`;

/**
 * The series that a variant can shift: those of the day, and the price of each fuel, which else is the plant's.
 * @param {Api.Request} request
 */
function shiftable({ system, profile }) {
  return seriesFor(system)
    .filter(({ home }) => home === 'seriesId')
    .map((series) => ({
      series,
      fuel: series.field === 'fuelPricePerMwh' && system.fuels?.find(({ id }) => id === series.id),
    }))
    .filter(({ series, fuel }) => fuel || valuesIn(profile, series))
    .sort((a, b) => Number(b.series.field.includes('Price')) - Number(a.series.field.includes('Price')))
    .slice(0, MOST_SERIES)
    .map(({ series }) => series);
}

/** The variants of one request: prices and loads shifted, the plant edited in its own form, and options. */
export class Variants {
  /** @param {Api.Request} request */
  constructor(request) {
    this.request = request;
    this.system = asTyped(request.system);
    this.series = shiftable(request);
  }

  /**
   * @param {Api.Options} options
   * @returns {Draft}
   */
  blank(options = {}) {
    return { options, wholeSystem: structuredClone(this.system) };
  }

  /** @param {Draft} draft */
  #shifted({ shifts }) {
    return this.series
      .map((series) => ({ series, ...seriesOf(shifts, series.label) }))
      .filter(({ percent, plus }) => percent || plus);
  }

  /** @param {Draft} draft */
  words(draft) {
    return [
      ...this.#shifted(draft).map(({ series, percent, plus }) =>
        [series.label, percent && `${signed(percent)} %`, plus && `${signed(plus)} ${series.unit}`]
          .filter(Boolean)
          .join(' '),
      ),
      ...(draft.profile?.co2PricePerTonne === undefined ? [] : [`CO₂ at ${draft.profile.co2PricePerTonne}`]),
      ...editsInWords(this.system, draft.wholeSystem),
      ...optionWords(draft.options ?? {}),
    ];
  }

  /** @param {Slot} slot */
  faults(slot) {
    return this.series.flatMap(({ label }) =>
      notNumbers(...['percent', 'plus'].map((key) => slot.at('shifts').at(label).at(key))),
    );
  }

  /**
   * As the service takes it.
   * @param {Draft} draft
   */
  sent(draft) {
    const { profile } = this.request;
    const shifted = this.#shifted(draft).map(({ series, percent = 0, plus = 0 }) => {
      const fuel =
        series.field === 'fuelPricePerMwh' ? draft.wholeSystem?.fuels?.find(({ id }) => id === series.id) : undefined;
      const values = Array.from({ length: periodsOf(profile) }, (_, t) => {
        const value = valuesIn(profile, series)?.[t] ?? (fuel ? (fuel.pricePerMwh ?? 0) : null);
        return value === null ? null : Number(value) * (1 + percent / 100) + plus;
      });
      return /** @type {Parameters<typeof profileWith>[0][0]} */ ([series, values]);
    });
    const own = { ...profileWith(shifted), ...draft.profile };
    return {
      name: draft.name ?? this.words(draft).join('; ').slice(0, MOST_LETTERS),
      options: draft.options,
      profile: same(own, {}) ? undefined : own,
      wholeSystem: same(draft.wholeSystem, this.system) ? undefined : draft.wholeSystem,
    };
  }

  /** @param {Slot} slot */
  fields(slot) {
    const { profile, system } = this.request;
    const fold = (/** @type {string} */ title, /** @type {boolean} */ open, /** @type {() => Child} */ content) =>
      folded(h('strong', {}, title), content, open, 'entry');
    const faulty = (/** @type {string} */ name) => slot.at(name).faults().length > 0;
    const shift = (/** @type {(typeof this.series)[0]} */ { label, unit }) =>
      h(
        'div',
        { class: 'row', role: 'group', 'aria-label': label },
        h('strong', {}, label, h('small', {}, unit)),
        fields(slot.at('shifts').at(label), SHIFT),
      );
    return [
      h('p', { role: 'status' }, this.words(slot.value).join('; ') || 'No change yet.'),
      h(
        'div',
        { class: 'fields' },
        field(slot.at('name'), { type: 'string', description: 'Left empty: it is named for its changes.' }),
      ),
      fold('Prices and loads', same(slot.value.options, {}) || faulty('shifts'), () => [
        this.series.map(shift),
        !profile.co2PricePerTonneByPeriod &&
          fields(slot.at('profile'), {
            properties: { co2PricePerTonne: { type: 'number', placeholder: String(profile.co2PricePerTonne ?? 0) } },
          }),
      ]),
      fold('Options', faulty('options'), () => [
        hint('What is left empty, or at its default, stays as in the day itself.'),
        fields(slot.at('options'), optionsFor(system)),
      ]),
      fold('The plant', faulty('wholeSystem'), () => plantFields(slot.at('wholeSystem'))),
    ];
  }
}
