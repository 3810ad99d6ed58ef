import { h } from '../dom.js';
import { least, most } from '../numbers.js';
import { BLUE, ORANGE } from './colours.js';

/**
 * Named amounts as bars from a common zero, each with its figure.
 * @param {{name: string, value: number, text: string}[]} entries
 */
export function bars(entries) {
  const values = [0, ...entries.map(({ value }) => value)];
  const [low, range] = [least(values), most(values) - least(values) || 1];
  return h(
    'dl',
    { class: 'bars' },
    entries.flatMap(({ name, value, text }) => {
      const style = {
        marginLeft: `${(100 * (Math.min(0, value) - low)) / range}%`,
        width: `${(100 * Math.abs(value)) / range}%`,
        background: value < 0 ? ORANGE : BLUE,
      };
      return [h('dt', {}, name), h('dd', { class: 'bar' }, h('span', { style })), h('dd', { class: 'number' }, text)];
    }),
  );
}
