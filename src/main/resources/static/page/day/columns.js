import { card, choices, fill, h } from '../dom.js';
import { sources } from './files.js';
import { preview } from './preview.js';
import { seriesFor } from './series.js';
import { likelyColumn } from './sources.js';

/**
 * @typedef {import('./series.js').Series} Series
 * @typedef {import('./sources.js').Column} Column
 * @typedef {{heading?: string, file?: string, number?: number, unit?: string, constant?: string | false}} Choice where a series comes from
 */

const UNITS = [
  { of: /^MW$/, others: ['MW', 'kW', 'W', 'GW', 'MWh', 'kWh', 'GJ'] },
  { of: /^EUR\/MWh$/, others: ['€/MWh', 'ct/kWh', '€/kWh'] },
];

/**
 * A row for each series, in which its column is chosen, and a plot of what was read.
 * @param {Api.System} system
 * @param {Record<string, Choice>} chosen by the series' name; edited in place
 * @param {() => void} changed
 */
export function seriesCard(system, chosen, changed) {
  const all = seriesFor(system);
  const rows = h('div');
  const columns = () => sources.flatMap((source) => source.columns);
  const used = () => all.filter(({ name, required }) => required || chosen[name]);
  const columnOf = (/** @type {Series} */ { name }) => {
    const { file, number, heading } = chosen[name] ?? {};
    return columns().find((one) => one.source.file.name === file && one.number === number && one.heading === heading);
  };

  /**
   * @param {Series} series
   * @param {Column} column
   */
  function choose({ name }, { heading, number, source }) {
    const unit = chosen[name]?.heading === heading ? chosen[name].unit : undefined;
    chosen[name] = { heading, number, file: source.file.name, unit };
  }

  /**
   * @param {() => unknown} change
   * @param {string} [focus] the label of the control that keeps it
   */
  function edit(change, focus) {
    change();
    draw();
    [...rows.querySelectorAll('select')].find(({ ariaLabel }) => ariaLabel === focus)?.focus();
    changed();
  }

  /** @param {Series} series */
  function row(series) {
    const { name, label, unit, required } = series;
    const [choice, column, offered] = [chosen[name] ?? {}, columnOf(series), columns()];
    const [constant, outage] = [choice.constant !== undefined, series.field === 'commitment'];
    const pick = () =>
      /^\d/.test(source.value)
        ? choose(series, offered[Number(source.value)])
        : (chosen[name] = source.value ? { constant: outage ? false : '' } : {});
    const option = (/** @type {Column} */ one, /** @type {number} */ i) =>
      h('option', { value: i, selected: one.source === column?.source && one.number === column.number }, one.heading);
    const source = h(
      'select',
      { 'aria-label': label, change: () => edit(pick, label) },
      h('option', { value: '' }, 'Choose a column…'),
      sources.map((file) =>
        h(
          'optgroup',
          { label: file.file.name },
          offered.map((one, i) => one.source === file && option(one, i)),
        ),
      ),
      h(
        'option',
        { value: 'constant', selected: constant },
        outage ? 'Out of service throughout' : 'One value for all periods',
      ),
    );
    const others = UNITS.find(({ of }) => of.test(unit))?.others;
    const setting =
      (/** @type {'unit' | 'constant'} */ key) =>
      (/** @type {{target: HTMLInputElement}} */ { target }) => {
        choice[key] = key === 'unit' ? target.value || undefined : target.value;
        changed();
      };
    return h(
      'div',
      { class: 'series' },
      h('span', {}, label, h('small', {}, unit)),
      source,
      constant && !outage
        ? h('input', {
            'aria-label': `${label}, value`,
            value: choice.constant,
            placeholder: unit,
            input: setting('constant'),
          })
        : column && others
          ? h(
              'select',
              { 'aria-label': `${label}, unit in the file`, change: setting('unit') },
              choices([['', `In ${column.unit ?? unit}`], ...others], choice.unit),
            )
          : h('span'),
      !required &&
        h(
          'button',
          { class: 'quiet', 'aria-label': `Remove ${label}`, click: () => edit(() => delete chosen[name]) },
          '×',
        ),
    );
  }

  function draw() {
    const unused = all.filter((series) => !used().includes(series));
    const add = () => edit(() => (chosen[more.value] = {}), all.find(({ name }) => name === more.value)?.label);
    const more = h(
      'select',
      { 'aria-label': 'Another series' },
      choices(unused.map(({ name, label }) => [name, label])),
    );
    fill(
      rows,
      used().map(row),
      unused.length > 0 && h('div', { class: 'controls' }, more, h('button', { click: add }, 'Add this series')),
    );
  }

  /** Offers the files' columns, and takes for each open series the one that suggests itself. */
  function suggest() {
    for (const series of all.filter((one) => !columnOf(one) && chosen[one.name]?.constant === undefined)) {
      const free = columns().filter(
        ({ source, number }) =>
          !used()
            .map(columnOf)
            .some((one) => one?.source === source && one.number === number),
      );
      const column = likelyColumn(series, free, chosen[series.name]?.heading);
      if (column && (used().includes(series) || column.heading === series.name)) {
        choose(series, column);
      }
    }
    draw();
  }

  const picks = () => used().map((series) => ({ series, column: columnOf(series), choice: chosen[series.name] ?? {} }));
  const { element, read } = preview(picks);
  suggest();
  return { element: card('Loads and prices', rows, element), suggest, read };
}
