import { spanName } from '../../ui/clock.js';
import { actions, button, h, hint, select } from '../../ui/dom.js';
import { dayName, listed } from '../../ui/format.js';
import { fields } from '../../ui/forms/fields.js';
import { only, queryOf } from '../../ui/forms/spec.js';
import { dropZone, folded, problem, Task, warnings } from '../../ui/widgets.js';
import { plots } from './plots.js';
import { Source } from './source.js';

/** @typedef {ReturnType<Source['state']>} State */

/** Parameters that the page sets itself. */
const OWN = ['map', 'series', 'unit', 'name', 'sheet', 'gaps', 'keepDays'];
const UNITS = [
  { of: /^MW$/, others: ['MW', 'kW', 'W', 'GW', 'MWh', 'kWh', 'GJ'] },
  { of: /^MWh$/, others: ['MWh', 'kWh', 'GJ'] },
  { of: /^EUR\/MWh$/, others: ['€/MWh', 'ct/kWh', '€/kWh'] },
];

/**
 * @param {Source} source
 * @param {State['rows'][0]} row
 */
function columnRow({ desk, chosen }, { column, key, series, unit }) {
  const others = UNITS.find(({ of }) => of.test(series?.unit ?? ''))?.others;
  /** @type {[string | undefined, string][][]} */
  const [kinds, units] = [
    [[undefined, 'Not used'], ...desk.series.map(({ name, label }) => /** @type {[string, string]} */ ([name, label]))],
    [
      [undefined, `In ${column.unit ?? series?.unit}`],
      ...(others ?? []).map((one) => /** @type {[string, string]} */ ([one, one])),
    ],
  ];
  return h(
    'div',
    { class: 'series' },
    h('span', {}, column.heading),
    select(column.heading, kinds, series?.name, (name) => chosen.set(key, { series: name })),
    others &&
      select(`${column.heading}, unit`, units, unit, (stated) =>
        chosen.set(key, { series: series?.name, unit: stated }),
      ),
  );
}

/**
 * The one place where a file's query is drawn.
 * @param {Source} source
 * @param {State} state
 */
function readingForm({ form, reading }, { survey, converted }) {
  const { sheets = [], sheet } = survey.latest ?? {};
  const settings = () =>
    fields(
      form.root,
      only(queryOf('/profiles'), (name) => !OWN.includes(name)),
    );
  return [
    sheets.length > 1 &&
      fields(form.root, { properties: { sheet: { title: 'Sheet', enum: sheets, placeholder: sheet } } }),
    folded(
      'How to read it',
      settings,
      Boolean(survey.error ?? converted.error) || Object.keys(reading).some((name) => name !== 'sheet'),
    ),
  ];
}

/** The files that are dropped on a view, until they are stored in the plant's series. */
export class Files {
  /** @type {Source[]} */
  sources = [];
  task = new Task();

  /**
   * @param {import('./desk.js').Desk} desk
   * @param {() => import('./source.js').Setting} setting
   * @param {() => unknown} stored
   */
  constructor(desk, setting, stored) {
    this.desk = desk;
    this.setting = setting;
    this.stored = stored;
  }

  get waiting() {
    return this.sources.filter((source) => !source.state(this.setting()).isStored);
  }

  /**
   * A file takes the place of one with its name, so that a mended file can be given again.
   * @param {File[]} files
   */
  async #add(files) {
    const added = await Promise.all(files.map((file) => Source.of(file, this.desk, this.setting())));
    for (const source of added) {
      const earlier = this.sources.find(({ file }) => file.name === source.file.name);
      source.chosen = earlier?.chosen ?? source.chosen;
      Object.assign(source.reading, earlier?.reading);
      this.sources = [...this.sources.filter((other) => other !== earlier), source];
    }
  }

  async store() {
    for (const source of this.waiting) {
      await source.store(this.setting());
    }
    await this.stored();
  }

  /** @param {Source} source */
  #item(source) {
    const state = source.state(this.setting());
    const { survey, converted, rows, used, isStored } = state;
    const { name } = source.file;
    const days = [...new Set([survey.latest?.firstDay, survey.latest?.lastDay])]
      .flatMap((day) => (day ? dayName(day) : []))
      .join(' to ');
    const profile = converted.pending ? converted.latest : converted.value;
    const error = survey.error ?? converted.error;
    const details = () => [
      rows.map((row) => columnRow(source, row)),
      readingForm(source, state),
      profile &&
        !error &&
        plots(
          profile,
          used.map(({ series }) => series),
          170,
        ),
    ];
    const span = source.stored && spanName(source.stored.from, source.stored.to, this.setting().timeZone);
    return h(
      'li',
      { key: source, role: 'group', 'aria-label': name },
      actions(
        h('strong', {}, name, h('small', {}, isStored ? span : days)),
        h('span', { class: `badge ${isStored ? 'succeeded' : 'waiting'}` }, isStored ? 'Stored' : 'Not stored yet'),
        button('×', () => (this.sources = this.sources.filter((other) => other !== source)), {
          class: 'quiet',
          'aria-label': `Remove ${name}`,
        }),
      ),
      error ? problem(error) : warnings(profile?.warnings ?? [], {}, !isStored),
      isStored ? folded(listed(used.map(({ series }) => series.label)), details) : details(),
    );
  }

  /** @param {Child} storing the button for that, unless it stands elsewhere */
  draw(storing = this.task.button('Store the files', () => this.store(), { class: 'primary' })) {
    return [
      dropZone(
        'Loads, prices and meter readings as CSV or xlsx, or ENTSO-E’s prices as XML, just as they were exported.',
        (files) =>
          // Not held up by a store that is under way.
          new Task().run(() => this.#add(files).catch((error) => (this.task.error = error))),
      ),
      h(
        'ul',
        { class: 'sources' },
        this.sources.map((source) => this.#item(source)),
      ),
      this.waiting.length > 0 && [
        hint('Check what each column is. Once stored, its values replace those that the plant has for the same times.'),
        storing,
      ],
      this.task.report(),
    ];
  }
}
