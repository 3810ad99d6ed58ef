import { table } from '../dom.js';
import { chart, figure } from './chart.js';
import { ALARM, INK } from './colours.js';
import { nowMark, timeFrame } from './periods.js';

const ROW_PIXELS = 22;
const CHARACTER_PIXELS = 7;

/**
 * Leaves out the middle, since long names tend to differ at their end.
 * @param {string} name
 * @param {number} most characters
 */
function shortened(name, most) {
  const characters = [...name.replace(/\s/g, ' ')];
  const half = Math.floor((most - 1) / 2);
  return (characters.length > most ? [...characters.slice(0, half), '…', ...characters.slice(-half)] : characters).join(
    '',
  );
}

/**
 * @typedef {object} Row
 * @property {string} id
 * @property {number[]} values
 * @property {(period: number) => {colour: string, share: number} | undefined} cell its colour, and how much of the row's height it fills
 * @property {(period: number) => [name: string, value: string][]} details the first also goes into the table
 * @property {(boolean | null)[]} [pins] the periods that are held on or off
 * @property {(period: number, shift: boolean) => void} [press]
 */

/**
 * A row for each element, and a cell for each period.
 * @param {string} title
 * @param {import('../clock.js').Clock} clock
 * @param {Row[]} rows
 * @param {Child} [key] what the cells mean
 * @param {number} [now] the instant to mark
 */
export function matrixChart(title, clock, rows, key, now) {
  const periods = rows[0].values.length;

  /**
   * @param {{dataIndex: number}} item
   * @param {{coord: (at: number[]) => number[], size: (of: number[]) => number[]}} axes
   */
  function renderItem({ dataIndex }, axes) {
    const [row, t] = [Math.floor(dataIndex / periods), dataIndex % periods];
    const [x, y] = axes.coord([t, row]);
    const [step] = axes.size([1, 1]);
    const [width, full] = [step > 6 ? step - 1 : step + 0.5, ROW_PIXELS - 4];
    const box = (/** @type {number} */ height, /** @type {object} */ style) => ({
      type: 'rect',
      shape: { x: x - step / 2, y: y + full / 2 - height, width, height },
      style,
      emphasis: { style: { stroke: INK, lineWidth: 1.5, opacity: 1 } },
    });
    const cell = rows[row].cell(t);
    const pin = rows[row].pins?.[t] ?? null;
    const stripe = (/** @type {number} */ height, /** @type {string} */ fill) => ({
      type: 'rect',
      shape: { x: x - step / 2, y: (pin ? y - full / 2 + 2 : y) - height / 2, width: step + 0.5, height },
      style: { fill },
    });
    return {
      type: 'group',
      children: [
        box(full, cell ? { fill: cell.colour, opacity: 0.4 } : { fill: '#f1f4f7' }),
        ...(cell ? [box(full * cell.share, { fill: cell.colour })] : []),
        ...(pin === null ? [] : [stripe(8, '#fff'), stripe(4, pin ? INK : ALARM)]),
      ],
    };
  }

  const element = chart({
    title,
    height: ROW_PIXELS * rows.length + (now ? 64 : 50),
    row: periods,
    press: rows[0].press && ((index, shift) => rows[Math.floor(index / periods)].press?.(index % periods, shift)),
    items: rows.length * periods,
    option: (width) => {
      const { grid, xAxis } = timeFrame(clock, periods, width, 84);
      return {
        grid: { ...grid, top: now ? 20 : 6 },
        xAxis,
        yAxis: {
          type: 'category',
          inverse: true,
          data: rows.map((_, i) => String(i)),
          axisTick: { show: false },
          axisLine: { show: false },
          axisLabel: {
            color: INK,
            interval: 0,
            formatter: (/** @type {string} */ i) =>
              shortened(rows[Number(i)].id, Math.floor((grid.left - 10) / CHARACTER_PIXELS)),
          },
        },
        series: [
          {
            type: 'custom',
            renderItem,
            progressive: 0,
            data: rows.flatMap(({ values }, row) => values.map((value, t) => [t, row, value])),
          },
          ...nowMark(clock, periods, now),
        ],
      };
    },
    tip: (index) => {
      const [row, t] = [rows[Math.floor(index / periods)], index % periods];
      return { title: `${row.id} · ${clock.span(t)}`, rows: row.details(t).map(([name, value]) => ({ name, value })) };
    },
  });
  return figure(title, [element, key], () =>
    table(
      title,
      [clock.axis, ...rows.map(({ id }) => id)],
      rows[0].values.map((_, t) => [clock.instant(t), ...rows.map((row) => row.details(t)[0][1])]),
    ),
  );
}
