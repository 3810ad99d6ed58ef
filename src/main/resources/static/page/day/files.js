import { card, fill, folded, h } from '../dom.js';
import { dayName } from '../format.js';
import { fields } from '../forms/fields.js';
import { form } from '../forms/form.js';
import { only, queryOf } from '../forms/spec.js';
import { dropZone, problem } from '../widgets.js';
import { Source } from './sources.js';

/** Parameters that the page sets itself. */
const OWN = ['map', 'series', 'unit', 'date', 'timeZone', 'name', 'sheet'];

/**
 * The files that were dropped. They stay for the next day, and for another plant.
 * @type {Source[]}
 */
export const sources = [];

/**
 * @param {() => string} timeZone
 * @param {() => void} changed
 */
export function fileCard(timeZone, changed) {
  const list = h('ul', { class: 'sources' });

  /** @param {Source[]} stale */
  async function inspect(stale) {
    await Promise.all(stale.map((source) => source.inspect(timeZone())));
    fill(list, sources.map(item));
    changed();
  }

  /** @param {Source} source */
  function item(source) {
    const { file, error, reading, survey } = source;
    const { firstDay, lastDay, sheets = [] } = survey;
    const settings = (/** @type {import('../forms/spec.js').Schema} */ schema) =>
      h('div', { change: () => inspect([source]) }, form(reading, (root) => fields(root, schema)).element);
    const discard = () => {
      sources.splice(sources.indexOf(source), 1);
      zone.querySelector('input')?.focus();
      inspect([]);
    };
    const more = folded('How to read it', () => settings(only(queryOf('/profiles'), (name) => !OWN.includes(name))));
    more.open = Boolean(error) || Object.keys(reading).some((name) => name !== 'sheet');
    return h(
      'li',
      {},
      h(
        'div',
        { class: 'actions' },
        h(
          'strong',
          {},
          file.name,
          h('small', {}, [...new Set([firstDay, lastDay])].flatMap((day) => (day ? dayName(day) : [])).join(' to ')),
        ),
        h('button', { class: 'quiet', 'aria-label': `Remove ${file.name}`, click: discard }, '×'),
      ),
      Boolean(error) && problem(error),
      sheets.length > 1 && settings({ required: ['sheet'], properties: { sheet: { type: 'string', enum: sheets } } }),
      more,
    );
  }

  const zone = dropZone(
    'Loads and prices as CSV or xlsx, or ENTSO-E’s prices as XML, just as they were exported.',
    (files) => {
      const added = files.map((file) => new Source(file));
      const others = sources.filter(({ file }) => !files.some(({ name }) => name === file.name));
      sources.splice(0, Infinity, ...others, ...added);
      return inspect(added);
    },
  );
  fill(list, sources.map(item));
  return card('Files', zone, list);
}
