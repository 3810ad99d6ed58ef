import { spanName } from '../../ui/clock.js';
import { actions, button, h, hint, notice, select } from '../../ui/dom.js';
import { dayName, listed } from '../../ui/format.js';
import { fields } from '../../ui/forms/fields.js';
import { only, queryOf } from '../../ui/forms/spec.js';
import { drafts } from '../../ui/state.js';
import { dropZone, folded, problem, Task, warnings } from '../../ui/widgets.js';
import { plots } from './plots.js';
import { Source } from './source.js';

/**
 * @typedef {ReturnType<Source['state']>} State
 * @typedef {{name: string, text?: string, reading: object, chosen: [string, import('./source.js').Choice][]}} Kept
 *   a file that waits, with a character for each of its bytes
 */

/** Of the files that wait in one place. A tab stores some five million characters in all. */
const MOST_KEPT_BYTES = 500_000;

/** Parameters that the page sets itself. */
const OWN = ['map', 'series', 'unit', 'name', 'sheet', 'gaps', 'keepDays'];

/**
 * The units that a file may have for a series. Any can be given a factor.
 * @param {import('./kinds.js').Series} series
 */
function unitsFor({ field, unit }) {
  const [money, per] = unit.replace('EUR', '€').split('/');
  const own = /PerMw$/.test(field) ? ['MW/h', 'MW'] : per === 'MWh' ? ['MWh', 'kWh'] : [];
  return [
    ...(unit === 'MW' ? ['MW', 'kW', 'W', 'GW'] : []),
    ...(/^MWh?$/.test(unit) ? ['MWh', 'kWh', 'GJ'] : own.map((amount) => `${money}/${amount}`)),
    ...(unit === 'EUR/MWh' ? ['ct/kWh'] : []),
    ...(field === 'commitment' ? [] : ['1', '0.1', '0.01', '10', '1000']),
  ];
}

/**
 * @param {Source} source
 * @param {State['rows'][0]} row
 */
function columnRow({ chosen }, { column, key, offered, series, unit }) {
  const others = series ? unitsFor(series) : [];
  /** @type {[string | undefined, string][][]} */
  const [kinds, units] = [
    [[undefined, 'Not used'], ...offered.map(({ name, label }) => /** @type {[string, string]} */ ([name, label]))],
    [
      [undefined, column.unit || series?.unit ? `In ${column.unit ?? series?.unit}` : 'As it stands'],
      ...others.map((one) => /** @type {[string, string]} */ ([one, Number(one) ? `× ${one}` : one])),
    ],
  ];
  return h(
    'div',
    { class: 'series' },
    h('span', {}, column.heading),
    select(column.heading, kinds, series?.name, (name) => chosen.set(key, { series: name })),
    others.length > 0 &&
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
  const { sheets = [], sheet, layout } = survey.latest ?? {};
  const settings = () => {
    const schema = only(queryOf('/profiles'), (name) => !OWN.includes(name));
    const properties = { ...schema.properties };
    for (const [name, found] of Object.entries((!survey.error && layout) || {})) {
      properties[name] = { ...properties[name], placeholder: `Found: ${found === 'Z' ? 'UTC' : found}` };
    }
    return [
      hint('An empty field shows what was found in the file. Fill it in to read the file otherwise.'),
      fields(form.root, { properties }),
    ];
  };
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
  #key = '';
  /** @type {WeakMap<Source, string>} */
  #texts = new WeakMap();
  /** @type {string[]} the names of those that waited, and were too large to keep */
  #lost = [];
  kind = Source;
  /** Whether they are to be stored at all. */
  keeps = true;
  what = 'Loads, prices and meter readings as CSV or xlsx, or ENTSO-E’s prices as XML, just as they were exported.';

  /**
   * @param {import('./desk.js').Desk} desk
   * @param {() => import('./source.js').Setting} setting
   * @param {() => unknown} stored
   */
  constructor(desk, setting, stored = () => {}) {
    this.desk = desk;
    this.setting = setting;
    this.stored = stored;
  }

  /**
   * Takes up the files that wait under a key, and keeps its own there, so that they outlast the view and a reload.
   * @param {string} key
   */
  keptAs(key) {
    this.#key = key;
    for (const { name, text, reading, chosen } of /** @type {Kept[]} */ (drafts.get(key) ?? [])) {
      if (text === undefined) {
        this.#lost.push(name);
      } else {
        const file = new File([Uint8Array.from(text, (character) => character.charCodeAt(0))], name);
        const source = Object.assign(new this.kind(file, file, this.desk), { chosen: new Map(chosen) });
        Object.assign(source.reading, reading);
        this.#texts.set(source, text);
        this.sources.push(source);
      }
    }
    return this;
  }

  #keep() {
    let bytes = 0;
    /** @type {Kept[]} */
    const kept = this.waiting.map((source) => {
      const { file, reading, chosen } = source;
      const fits = bytes + file.size <= MOST_KEPT_BYTES;
      bytes += fits ? file.size : 0;
      return { name: file.name, text: fits ? this.#texts.get(source) : undefined, reading, chosen: [...chosen] };
    });
    drafts.delete(this.#key);
    if (kept.length > 0) {
      drafts.set(this.#key, kept);
    }
  }

  get waiting() {
    return this.sources.filter((source) => !source.state(this.setting()).isStored);
  }

  /**
   * A file takes the place of one with its name, so that a mended file can be given again.
   * @param {File[]} files
   */
  async #add(files) {
    const added = await Promise.all(files.map((file) => this.kind.of(file, this.desk, this.setting())));
    for (const source of added) {
      const bytes = new Uint8Array(await source.bytes.slice(0, MOST_KEPT_BYTES).arrayBuffer());
      this.#texts.set(source, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
      this.#lost = this.#lost.filter((name) => name !== source.file.name);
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
    this.#keep();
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
        this.keeps &&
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
        this.keeps &&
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
    this.#keep();
    return [
      this.#lost.map((name) => notice(`${name} was not stored, and was too large to keep waiting. Drop it again.`)),
      dropZone(this.what, (files) =>
        // Not held up by a store that is under way.
        new Task().run(() => this.#add(files).catch((error) => (this.task.error = error))),
      ),
      h(
        'ul',
        { class: 'sources' },
        this.sources.map((source) => this.#item(source)),
      ),
      this.keeps &&
        this.waiting.length > 0 && [
          hint(
            'Check what each column is. Once stored, its values replace those that the plant has for the same times.',
          ),
          storing,
        ],
      this.task.report(),
    ];
  }
}
