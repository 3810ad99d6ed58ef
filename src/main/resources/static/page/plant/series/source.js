import { post, query } from '../../ui/api.js';
import { Form } from '../../ui/forms/form.js';
import { asked } from '../../ui/state.js';
import { checkUnchanged } from '../../ui/widgets.js';
import { proposed, relative } from './proposal.js';

/**
 * @typedef {import('./desk.js').Desk} Desk
 * @typedef {import('./kinds.js').Series} Series
 * @typedef {{series?: string, unit?: string}} Choice what a column is, and its unit where the file does not tell
 * @typedef {{number?: number, heading: string, unit?: string, suggests?: string}} Column without a number, it is all that the file has
 * @typedef {{timeZone: string, date?: string}} Setting `date` is for a file that has only hours
 */

const MOST_KNOWN = 30;

/** A dropped file on its way into a plant's series. The service reads it, and is asked again whenever a choice changes. */
export class Source {
  /**
   * The query that says how to read it, such as its sheet.
   * @type {Record<string, unknown>}
   */
  reading = {};
  form = new Form(this.reading);
  /**
   * What the user has chosen, by column. For the others the page proposes.
   * @type {Map<string, Choice>}
   */
  chosen = new Map();
  /** @type {{address: string, from: string, to: string} | undefined} */
  stored;
  #survey = asked((/** @type {string} */ address) => /** @type {Promise<Api.Columns>} */ (post(address, this.bytes)));
  #converted = asked(async (/** @type {string} */ address) =>
    address ? /** @type {Api.Profile} */ (await post(address, this.bytes)) : undefined,
  );

  /**
   * @param {File} file
   * @param {Blob} bytes as they were when it was dropped
   * @param {Desk} desk
   */
  constructor(file, bytes, desk) {
    this.file = file;
    this.bytes = bytes;
    this.desk = desk;
  }

  /**
   * Begins with the reading of the file that it is most like.
   * @param {File} file
   * @param {Desk} desk
   * @param {Setting} setting
   */
  static async of(file, desk, setting) {
    const source = new this(file, new Blob([await file.arrayBuffer()]), desk);
    await source.state(setting).survey.settled;
    const known = relative(desk.kept.files ?? [], file.name, source.state(setting).columns);
    for (const [name, values] of Object.entries(known?.reading ?? {})) {
      source.reading[name] =
        name === 'where' ? values : ['stepMinutes', 'headerRow'].includes(name) ? Number(values[0]) : values[0];
    }
    return source;
  }

  /**
   * What each column may be, and what it seems to be.
   * @param {Column[]} columns
   * @returns {{offered: Series[], choice: Choice}[]}
   */
  candidates(columns) {
    return proposed(this.desk, this.file.name, columns).map((choice) => ({ offered: this.desk.series, choice }));
  }

  /**
   * All that follows from the file and the choices so far.
   * @param {Setting} setting
   */
  state({ timeZone, date }) {
    const reading = { timeZone, ...this.reading };
    const survey = this.#survey(`/imports/columns${query(reading)}`);
    const found = (survey.error ? undefined : survey.latest)?.columns;
    /** @type {Column[]} */
    const columns = found?.map((one) => ({ ...one, heading: one.heading || `Column ${one.number}` })) ?? [];
    if (survey.latest && !survey.error && columns.length === 0) {
      columns.push({ heading: 'Its values', suggests: survey.latest.suggests });
    }
    const candidates = this.candidates(columns);
    const rows = columns.map((column, i) => {
      const key = `${column.number} ${column.heading}`;
      const [{ offered }, choice] = [candidates[i], this.chosen.get(key) ?? candidates[i].choice];
      return { column, key, offered, unit: choice.unit, series: offered.find(({ name }) => name === choice.series) };
    });
    const used = rows.flatMap(({ series, ...row }) => (series ? [{ series, ...row }] : []));
    const addressOf = (/** @type {typeof used} */ some) =>
      query({
        date: survey.latest?.firstDay ? undefined : date,
        sheet: survey.latest?.sheet,
        ...reading,
        gaps: 'keep',
        map: some.flatMap(({ series, column }) => (column.number ? `${series.name}:#${column.number}` : [])),
        series: some.find(({ column }) => !column.number)?.series.name,
        unit: some.flatMap(({ series, unit }) => (unit ? `${series.name}:${unit}` : [])),
      });
    const address = used.length > 0 ? addressOf(used) : '';
    const converted = this.#converted(address && `/imports/profile${address}`);
    return { survey, columns, rows, used, addressOf, address, converted, isStored: this.stored?.address === address };
  }

  /**
   * Merges it into the plant's series, and has the plant remember its columns.
   * @param {Setting} setting
   */
  async store(setting) {
    await this.state(setting).survey.settled;
    const { rows, used, addressOf, address, converted, survey } = this.state(setting);
    await converted.settled;
    if (survey.pending) {
      throw new Error(`${this.file.name} is still being read.`);
    } else if (!converted.value) {
      throw new Error(
        `${this.file.name} cannot be stored yet. ${survey.error || converted.error ? 'Mend what is said under it' : 'Say what its columns are'}, or remove it.`,
      );
    }
    await checkUnchanged(this.file);
    let span = { from: '', to: '' };
    for (const home of new Set(used.map(({ series }) => series.home))) {
      span = await this.desk.store(
        home,
        setting.timeZone,
        this.bytes,
        addressOf(used.filter(({ series }) => series.home === home)),
      );
    }
    const known = {
      name: this.file.name,
      reading: Object.fromEntries(
        Object.entries(this.reading).flatMap(([name, value]) =>
          name === 'date' ? [] : [[name, [value].flat().map(String)]],
        ),
      ),
      columns: rows.map(({ column, series, unit }) => ({ heading: column.heading, series: series?.name, unit })),
    };
    // From now on its columns are what was stored, whatever the plant learns from other files.
    rows.forEach(({ key, series, unit }) => this.chosen.set(key, { series: series?.name, unit }));
    await this.desk.remember((kept) => {
      const earlier = relative(kept.files ?? [], known.name, known.columns, true);
      kept.files = [known, ...(kept.files ?? []).filter((one) => one !== earlier)].slice(0, MOST_KNOWN);
    });
    this.stored = { address, from: span.from, to: span.to };
  }
}
