import { post, remove, typeOf } from '../api.js';
import { Clock, dayAfter } from '../clock.js';
import { valuesIn } from './series.js';

/**
 * @typedef {import('./series.js').Series} Series
 * @typedef {{source: Source, number?: number, heading: string, unit?: string}} Column without a number, it is all that the file has
 */

/** A file of loads or prices. The service reads it, and this keeps what it has said. */
export class Source {
  /**
   * The query that says how to read it, such as its sheet.
   * @type {Record<string, string | string[] | undefined>}
   */
  reading = {};
  /** @type {Partial<Api.Columns>} */
  survey = {};
  /** @type {unknown} */
  error;
  /** @type {Map<string, Api.Profile>} */
  #days = new Map();

  /** @param {File} file */
  constructor(file) {
    this.file = file;
  }

  /**
   * @param {string} route
   * @param {Record<string, string | undefined>} parameters
   */
  #address(route, parameters) {
    const pairs = Object.entries({ ...this.reading, ...parameters }).flatMap(([name, values = []]) =>
      [values].flat().map((value) => [name, value]),
    );
    return `${route}?${new URLSearchParams(pairs)}`;
  }

  /** @param {string} timeZone */
  async inspect(timeZone) {
    try {
      this.survey = await post(this.#address('/imports/columns', { timeZone }), this.file, typeOf(this.file.name));
      this.error = undefined;
      this.reading.sheet = this.survey.sheet;
    } catch (error) {
      [this.survey, this.error] = [{ sheets: this.survey.sheets }, error];
    }
  }

  /** @returns {Column[]} */
  get columns() {
    const { columns = [] } = this.survey;
    const whole = this.error ? [] : [{ source: this, heading: 'Its values' }];
    return columns.length > 0
      ? columns.map((column) => ({ ...column, source: this, heading: column.heading || `Column ${column.number}` }))
      : whole;
  }

  /**
   * Reads a column day by day, so that faults on other days do not matter.
   * @param {Series} series
   * @param {{number?: number, unit?: string}} column with the unit that the user states
   * @param {{date: string, days: number, timeZone: string}} span
   */
  async read({ field, id }, { number, unit }, { date, days, timeZone }) {
    const key = id?.replaceAll(':', ' '); // a colon would end the name
    const name = key === undefined ? field : `${field}.${key}`;
    const which = { ...(number ? { map: `${name}:#${number}` } : { series: name }), unit: unit && `${name}:${unit}` };
    const pieces = [];
    for (let day = 0; day < days; day++) {
      const address = this.#address('/profiles', { ...which, timeZone, date: dayAfter(date, day) });
      const profile = this.#days.get(address) ?? (await this.#converted(address));
      const { start, step } = new Clock(profile);
      pieces.push({
        start: start / 60_000,
        step,
        values: valuesIn(profile, { field, id: key }) ?? [],
        warnings: profile.warnings ?? [],
      });
    }
    return pieces;
  }

  /**
   * @param {string} address
   * @returns {Promise<Api.Profile>}
   */
  async #converted(address) {
    const profile = await post(address, this.file, typeOf(this.file.name));
    await remove(`/profiles/${profile.id}`);
    this.#days.set(address, profile);
    return profile;
  }
}

/** Words in a heading that suggest a series, in the languages of the commonest exports. */
const SIGNS = new Map(
  Object.entries({
    heatLoadMw: /heat|wärme|waerme|varme|värme|lämpö/i,
    powerPricePerMwh: /price|preis|pris|hinta|spot|\/[mk]wh/i,
    conditions: /temp|°c/i,
  }),
);

/**
 * The column for a series, where just one suggests itself: by its name, by the last choice, or by its words.
 * @param {Series} series
 * @param {Column[]} columns
 * @param {string} [last] the heading that was chosen the last time
 */
export function likelyColumn({ name, field }, columns, last) {
  /** @type {((column: Column) => unknown)[]} */
  const tests = [
    ({ heading }) => heading === name,
    ({ heading }) => heading === last,
    ({ heading, unit, number, source }) => SIGNS.get(field)?.test(number ? `${heading} ${unit}` : source.file.name),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length === 1)?.[0];
}
