import { query } from '../ui/api.js';
import { button, card, h, list } from '../ui/dom.js';
import { fields } from '../ui/forms/fields.js';
import { Form } from '../ui/forms/form.js';
import { dropZone, Task } from '../ui/widgets.js';
import { classify, runFiles } from './files.js';

const READING = {
  properties: {
    timeZone: { type: 'string', description: 'For times without an offset.' },
    date: { type: 'string', format: 'date', title: 'Day', description: 'Out of a longer file.' },
    map: {
      items: { type: 'string' },
      title: 'Columns',
      description: 'Those under other headings, one a line, as in heatLoadMw.town:Heat demand',
    },
  },
};

/** The form for the user's own JSON. What was given stays in it when the service finds a fault. */
export function uploadCard() {
  /** @type {import('./files.js').Input[]} */
  let inputs = [];
  const [reading, task] = [{}, new Task()];
  const form = new Form(reading);

  /**
   * A file takes the place of one with its name, so that a mended file can be given again.
   * @param {File[]} files
   */
  async function add(files) {
    const added = await Promise.all(files.map(classify));
    inputs = [...inputs.filter(({ file }) => !added.some((input) => input.file.name === file.name)), ...added];
  }

  const item = (/** @type {(typeof inputs)[0]} */ input) => [
    h('span', {}, input.file.name),
    h('span', { class: 'badge' }, input.kind),
    button('×', () => (inputs = inputs.filter((other) => other !== input)), {
      'aria-label': `Remove ${input.file.name}`,
    }),
  ];
  return () => {
    const { kind, content } = inputs.find((input) => !input.kind.endsWith('profile')) ?? {};
    return card(
      'Run a JSON file',
      dropZone('A request, a study or a plan as JSON, or a system as JSON with its profile as CSV or JSON.', (files) =>
        task.run(() => add(files)),
      ),
      list(inputs.map(item), 'files'),
      inputs.some((input) => input.kind === 'CSV profile') &&
        h('fieldset', {}, h('legend', {}, 'Reading the CSV (all optional)'), fields(form.root, READING)),
      task.button('Run', () => runFiles(inputs, query(reading))),
      task.report({ document: kind === 'system' ? { system: content } : content }),
    );
  };
}
