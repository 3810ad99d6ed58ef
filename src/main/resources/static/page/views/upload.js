import { card, fill, h } from '../dom.js';
import { action, dropZone, problem } from '../widgets.js';
import { classify, runFiles } from './files.js';

/** The form for the user's own files. What was given stays in it when the service finds a fault. */
export function uploadCard() {
  /** @type {import('./files.js').Input[]} */
  let inputs = [];
  const [list, report] = [h('ul', { class: 'files' }), h('div')];
  const zone = h('input', { placeholder: 'Europe/Copenhagen' });
  const date = h('input', { type: 'date' });
  const columns = h('textarea', { rows: 2, placeholder: 'heatLoadMw.town:Heat demand' });
  const csv = h(
    'fieldset',
    { hidden: true },
    h('legend', {}, 'Reading the CSV (all optional)'),
    h('label', {}, 'Time zone, for times without an offset', zone),
    h('label', {}, 'Day, out of a longer file', date),
    h('label', {}, 'Columns under other headings: SERIES:COLUMN, one a line', columns),
  );

  /** @param {typeof inputs} kept */
  function show(kept) {
    inputs = kept;
    csv.hidden = !inputs.some(({ kind }) => kind === 'CSV profile');
    fill(report);
    fill(
      list,
      inputs.map((input) =>
        h(
          'li',
          {},
          h('span', {}, input.file.name),
          h('span', { class: 'badge' }, input.kind),
          h(
            'button',
            {
              'aria-label': `Remove ${input.file.name}`,
              click: () => {
                show(inputs.filter((other) => other !== input));
                target.querySelector('input')?.focus();
              },
            },
            '×',
          ),
        ),
      ),
    );
  }

  /**
   * A file takes the place of one with its name, so that a mended file can be given again.
   * @param {File[]} files
   */
  async function add(files) {
    try {
      const added = await Promise.all(files.map(classify));
      show([...inputs.filter(({ file }) => !added.some((input) => input.file.name === file.name)), ...added]);
    } catch (error) {
      fill(report, problem(error));
    }
  }

  function run() {
    const given = [
      ['timeZone', zone.value.trim()],
      ['date', date.value],
      ...columns.value.split('\n').map((line) => ['map', line.trim()]),
    ];
    return runFiles(inputs, new URLSearchParams(given.filter(([, value]) => value)));
  }

  const target = dropZone(
    'A request, a study or a plan as JSON, or a system as JSON with its profile as CSV or JSON.',
    add,
  );
  return card('Run a JSON file', target, list, csv, action('Run', report, run), report);
}
