import { Refusal } from '../api.js';
import { profileWith, seriesFor, valuesIn } from '../day/series.js';
import { fill, h, hint, live } from '../dom.js';
import { optionWords } from '../format.js';
import { fields } from '../forms/fields.js';
import { form } from '../forms/form.js';
import { changesOf } from '../plant/changes.js';
import { plantForm } from '../plant/editor.js';
import { optionsFor } from '../plant/options.js';

/** @typedef {{percent?: number, plus?: number}} Shift of all a series' values */

const SHIFT = {
  properties: { percent: { type: 'number', title: 'Change, %' }, plus: { type: 'number', title: 'Then add' } },
};
const MOST_SERIES = 30;
const MOST_LETTERS = 120;

/** @param {number} value */
const signed = (value) => `${value < 0 ? '−' : '+'}${Math.abs(value)}`;

/**
 * The series that a variant can shift: those of the day, and the price of each fuel, which else is the plant's.
 * @param {Api.Request} request
 */
function shiftable({ system, profile }) {
  const all = seriesFor(system).filter(({ field }) => field !== 'commitment');
  const periods = all.map((series) => valuesIn(profile, series)).find(Boolean) ?? [];
  return all
    .flatMap((series) => {
      const fuel = series.field === 'fuelPricePerMwh' ? system.fuels?.find(({ id }) => id === series.id) : undefined;
      const given = valuesIn(profile, series);
      const values = fuel ? periods.map((_, t) => given?.[t] ?? fuel.pricePerMwh ?? 0) : given;
      return values ? [{ series, values }] : [];
    })
    .sort((a, b) => Number(b.series.field.includes('Price')) - Number(a.series.field.includes('Price')))
    .slice(0, MOST_SERIES);
}

/**
 * One variant: prices and loads shifted, the plant edited in its own form, and options.
 * @param {Api.Request} request
 * @param {number} place among the study's variants
 * @param {Api.Options} options
 */
export function variantEditor(request, place, options) {
  const pointer = `/variants/${place}`;
  const offered = shiftable(request);
  /** @type {{name?: string, shifts: Record<string, Shift>, profile?: {co2PricePerTonne?: number}, options: Api.Options}} */
  const own = { shifts: {}, options };
  const system = structuredClone(request.system);
  const shifted = () =>
    offered.flatMap((one) =>
      Object.keys(own.shifts[one.series.name] ?? {}).length > 0 ? { ...one, ...own.shifts[one.series.name] } : [],
    );
  const words = () => [
    ...shifted().map(({ series, percent, plus }) =>
      [series.label, percent && `${signed(percent)} %`, plus && `${signed(plus)} ${series.unit}`]
        .filter(Boolean)
        .join(' '),
    ),
    ...(own.profile?.co2PricePerTonne === undefined ? [] : [`CO₂ at ${own.profile.co2PricePerTonne}`]),
    ...changesOf(request.system, system).words,
    ...optionWords(own.options),
  ];
  const fold = (
    /** @type {string} */ title,
    /** @type {boolean} */ open,
    /** @type {import('../dom.js').Child[]} */ ...content
  ) => h('details', { class: 'entry', open }, h('summary', {}, h('strong', {}, title)), content);
  const inputs = form(
    own,
    (root) => [
      fields(root, {
        properties: { name: { type: 'string', description: 'Left empty: it is named for its changes.' } },
      }),
      fold(
        'Prices and loads',
        Object.keys(options).length === 0,
        ...offered.map(({ series: { name, label, unit } }) =>
          h(
            'div',
            { class: 'row', role: 'group', 'aria-label': label },
            h('strong', {}, label, h('small', {}, unit)),
            fields(root.at('shifts').at(name), SHIFT),
          ),
        ),
        !request.profile.co2PricePerTonneByPeriod &&
          fields(root.at('profile'), {
            properties: {
              co2PricePerTonne: { type: 'number', description: `It is now ${request.profile.co2PricePerTonne ?? 0}.` },
            },
          }),
      ),
      fold(
        'Options',
        false,
        hint('What is left empty, or at its default, stays as in the day itself.'),
        fields(root.at('options'), optionsFor(request.system)),
      ),
    ],
    { pointer },
  );
  const summary = h('p', { role: 'status' });
  live(summary, words, () => fill(summary, words().join('; ') || 'No change yet.'));

  function variant() {
    const faults = shifted().flatMap((shift) =>
      Object.entries(own.shifts[shift.series.name])
        .filter(([, value]) => typeof value !== 'number')
        .map(([key]) => ({
          pointer: inputs.root.at('shifts').at(shift.series.name).at(key).pointer,
          detail: 'must be a number',
        })),
    );
    if (faults.length > 0) {
      throw new Refusal(422, '', faults);
    }
    const series = profileWith(
      shifted().map(({ series, values, percent = 0, plus = 0 }) => [
        series,
        values.map((value) => (value === null ? null : Number(value) * (1 + percent / 100) + plus)),
      ]),
    );
    const given = (/** @type {object} */ part) => (Object.keys(part).length > 0 ? part : undefined);
    return {
      name: own.name ?? words().join('; ').slice(0, MOST_LETTERS),
      options: own.options,
      profile: given({ ...series, ...own.profile }),
      system: given(changesOf(request.system, system).patch),
    };
  }
  const plant = plantForm(system, `${pointer}/plant`);
  return {
    variant,
    words,
    pointer,
    system,
    forms: [inputs, plant],
    content: [summary, inputs.element, fold('The plant', false, plant.element)],
  };
}

/**
 * Where a fault of the study lies in the forms. The service counts the variants and elements that were sent.
 * @param {string} pointer
 * @param {ReturnType<typeof variantEditor>[]} sent
 * @param {Record<string, any>[]} variants
 */
export function inForm(pointer, sent, variants) {
  const [, index, rest] = /^\/variants\/(\d+)(.*)/.exec(pointer) ?? [];
  const editor = sent[Number(index) - 1];
  const [, list, entry, field] = /^\/system\/(\w+)\/(\d+)(.*)/.exec(rest) ?? [];
  const id = variants[Number(index)]?.system?.[list]?.[entry]?.id;
  const place = /** @type {Record<string, {id: string}[]>} */ (editor?.system)?.[list]?.findIndex(
    (one) => one.id === id,
  );
  return !editor ? pointer : place >= 0 ? `${editor.pointer}/plant/${list}/${place}${field}` : editor.pointer + rest;
}
