import { Refusal } from '../api.js';
import { PALETTE } from '../charts/colours.js';
import { periodChart } from '../charts/periods.js';
import { Clock } from '../clock.js';
import { fill, h, hint } from '../dom.js';
import { typedNumber } from '../forms/inputs.js';
import { problem, warnings } from '../widgets.js';
import { joined } from './join.js';
import { valuesIn } from './series.js';

/**
 * @typedef {import('./series.js').Series} Series
 * @typedef {{series: Series, column?: import('./sources.js').Column, choice: import('./columns.js').Choice}} Pick
 * @typedef {{date: string, days: number, from?: string, timeZone: string}} Span
 */

/**
 * The profile of these series, those that still lack a source, and what was noted while the files were read.
 * @param {Pick[]} picks
 * @param {Span} span
 */
async function assemble(picks, span) {
  /** @type {Parameters<typeof joined>} */
  const [read, constants] = [[], [], span];
  /** @type {[Set<string>, string[]]} */
  const [noted, missing] = [new Set(), []];
  for (const { series, column, choice } of picks) {
    const value = typeof choice.constant === 'string' ? typedNumber(choice.constant) : choice.constant;
    if (column) {
      const { name } = column.source.file;
      const pieces = await column.source.read(series, { ...column, unit: choice.unit }, span).catch((error) => {
        throw error instanceof Refusal ? error.about(name) : error;
      });
      pieces.forEach((piece) => piece.warnings.forEach((text) => noted.add(`${name}: ${text}`)));
      read.push([series, pieces]);
    } else if (value === undefined || typeof value === 'string') {
      missing.push(series.label);
    } else {
      constants.push([series, value]);
    }
  }
  const day = read.length > 0 ? joined(read, constants, span) : undefined;
  return { profile: day?.profile, missing, noted: [...noted, ...(day?.warnings ?? [])] };
}

/**
 * A chart for each unit of measure.
 * @param {Api.Profile} profile
 * @param {Series[]} all
 */
function plots(profile, all) {
  const lines = all.flatMap((series, i) => {
    const values = valuesIn(profile, series)?.map((value) => (value === null ? null : Number(value)));
    const look = { name: series.label, colour: PALETTE[i % PALETTE.length], line: /** @type {const} */ ('solid') };
    return values ? { ...look, values, unit: series.unit } : [];
  });
  return [...new Set(lines.map(({ unit }) => unit))].map((unit) => {
    const series = lines.filter((line) => line.unit === unit);
    const title = series.map(({ name }) => name).join(', ');
    return periodChart({ title, unit, clock: new Clock(profile), series, height: 220 });
  });
}

/**
 * Reads the chosen columns, and plots them unless a later reading has overtaken this one.
 * @param {() => Pick[]} picks
 */
export function preview(picks) {
  const element = h('div');
  let newest = 0;

  /** @param {Span} span */
  async function read(span) {
    const turn = ++newest;
    const show = (/** @type {import('../dom.js').Child[]} */ ...content) => turn === newest && fill(element, content);
    try {
      const day = await assemble(picks(), { ...span });
      const all = picks().map(({ series }) => series);
      show(
        warnings(day.noted, true),
        day.profile
          ? h('div', { class: 'pair' }, plots(day.profile, all))
          : hint('What is read from your files is plotted here.'),
      );
      return day;
    } catch (error) {
      show(problem(error));
      throw error;
    }
  }
  return { element, read };
}
