import { component, h, memo, table } from '../dom.js';
import { amount, number } from '../format.js';
import { matters, most, sum } from '../numbers.js';
import { chart, figure, swatch, valueAxis } from './chart.js';
import { ALARM, QUIET } from './colours.js';

/**
 * @typedef {import('../clock.js').Clock} Clock
 * @typedef {import('./chart.js').Look & {values: (number | null)[]}} Series a line if it has `line`, else a layer of the stack
 */

const HATCH = { color: 'rgba(255, 255, 255, 0.7)', dashArrayX: [1, 0], dashArrayY: [2, 4], rotation: -Math.PI / 4 };
const TICK_MINUTES = [15, 30, 60, 120, 180, 240, 360, 480, 720, 1440, 2880, 5760, 10080];
const TICK_PIXELS = 48;

/**
 * The time axis and the plot's margins. Wide charts share a left margin, so that their hours line up.
 * @param {Clock} clock
 * @param {number} periods
 * @param {number} width
 * @param {number} narrowMargin
 */
export function timeFrame(clock, periods, width, narrowMargin = 50) {
  const left = width > 800 ? 130 : narrowMargin;
  const fewest = (TICK_PIXELS * periods) / (width - left);
  const every =
    TICK_MINUTES.map((minutes) => minutes / clock.step).find((n) => Number.isInteger(n) && n >= fewest) ??
    Math.ceil(fewest);
  return {
    grid: { left, right: 24, top: 30, bottom: 44 },
    xAxis: {
      ...valueAxis('x', clock.axis),
      type: 'category',
      data: Array.from({ length: periods }, (_, t) => (t % every === 0 ? clock.tick(t) : '')),
      axisLabel: { color: QUIET, interval: every - 1 },
      axisTick: { alignWithLabel: true },
    },
  };
}

/**
 * @param {Series} series
 * @param {boolean} levels
 */
function drawn({ name, values, colour, hatched, line }, levels) {
  // Without a zlevel, ECharts warns when the pointer meets a line that has no symbols.
  const common = { name, data: values, zlevel: 0, emphasis: { disabled: true } };
  return line
    ? {
        ...common,
        type: 'line',
        step: !levels && 'middle',
        // A value between two gaps has no line.
        symbol: values.some((value, t) => value !== null && (values[t - 1] ?? values[t + 1] ?? null) === null)
          ? 'circle'
          : 'none',
        showAllSymbol: values.length < 700,
        symbolSize: values.length > 1 ? 4 : 10,
        areaStyle: levels && line === 'solid' ? { opacity: 0.25 } : undefined,
        color: colour,
        lineStyle: { type: line, width: 2 },
      }
    : {
        ...common,
        type: 'bar',
        stack: 'all',
        barCategoryGap: values.length > 50 ? 0 : '12%',
        itemStyle: { color: colour, decal: hatched ? HATCH : undefined },
      };
}

/**
 * A white edge, which keeps a line visible on dark bars.
 * @param {Series} series
 */
function halo(series) {
  return {
    ...drawn(series, false),
    name: undefined,
    silent: true,
    lineStyle: { color: '#fff', width: 4, opacity: 0.8 },
  };
}

/**
 * A line at an instant, if that lies within the periods.
 * @param {Clock} clock
 * @param {number} periods
 * @param {number} [now]
 */
export function nowMark(clock, periods, now, levels = false) {
  const t = clock.periodAt(now ?? NaN);
  /**
   * @param {{coordSys: {y: number, height: number}}} plot
   * @param {{coord: (at: number[]) => number[], size: (of: number[]) => number[]}} axes
   */
  function renderItem({ coordSys: { y, height } }, axes) {
    const x = axes.coord([Math.floor(t), 0])[0] + ((t % 1) - (levels ? 0 : 0.5)) * axes.size([1, 1])[0];
    const line = {
      type: 'line',
      shape: { x1: x, x2: x, y1: y - 4, y2: y + height },
      style: { stroke: ALARM, lineWidth: 2 },
    };
    const text = { type: 'text', style: { x, y: y - 17, text: 'now', align: 'center', fill: ALARM } };
    return { type: 'group', children: [line, text] };
  }
  const mark = {
    type: 'custom',
    name: 'now',
    z: 9,
    silent: true,
    tooltip: { show: false },
    renderItem,
    data: [[Math.floor(t), 0]],
  };
  return t >= 0 && t < periods ? [mark] : [];
}

/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} unit
 * @property {Clock} clock
 * @property {Series[]} series
 * @property {boolean} [levels] whether the values hold at the periods' edges, not through them
 * @property {number} [height]
 * @property {{min?: number, max?: number}} [range]
 * @property {number} [now] the instant to mark
 */

/**
 * @param {Plot} plot
 * @param {Set<string>} hidden the names of the series that the legend has switched off
 */
function plotted({ title, unit, clock, series, levels = false, height = 280, range, now }, hidden) {
  const periods = series[0]?.values.length ?? 0;
  const stacked = series.some(({ line }) => !line);
  const shown = series.filter(({ name }) => !hidden.has(name));
  // Room for the axis's longest figure, with its sign.
  const reach = sum(shown.map(({ values }) => most([0, ...values.map((value) => Math.abs(value ?? 0))])));
  const margin = Math.max(50, 16 + 7 * number(reach, 0).length);
  const element = chart({
    title,
    height,
    byAxis: true,
    items: periods,
    option: (width) => {
      const { grid, xAxis } = timeFrame(clock, periods, width, margin);
      return {
        grid,
        xAxis: { ...xAxis, boundaryGap: !levels, axisPointer: { type: levels ? 'line' : 'shadow' } },
        yAxis: { ...valueAxis('y', unit), ...range },
        series: [
          ...shown.flatMap((one) => (one.line && stacked ? [halo(one), drawn(one, levels)] : drawn(one, levels))),
          ...nowMark(clock, periods - Number(levels), now, levels),
        ],
      };
    },
    tip: (t) => ({
      title: levels ? clock.instant(t) : clock.span(t),
      rows: shown
        .filter((one) => one.line || matters(one.values[t]))
        .map((one) => ({ ...one, value: amount(one.values[t], unit) })),
    }),
  });
  const switches = series.map((one) =>
    h(
      'button',
      { 'aria-pressed': !hidden.has(one.name), click: () => hidden.delete(one.name) || hidden.add(one.name) },
      swatch(one),
      one.name,
    ),
  );
  return figure(title, [element, h('div', { class: 'legend' }, switches)], () =>
    table(
      title,
      [clock.axis, ...series.map(({ name }) => (unit ? `${name}, ${unit}` : name))],
      Array.from({ length: periods }, (_, t) => [
        clock.instant(t),
        ...series.map(({ values }) => number(values[t], 2)),
      ]),
    ),
  );
}

/** Series over the periods, as stacked bars and lines. A click on the legend hides one. */
export const periodChart = component(() => {
  /** @type {Set<string>} */
  const hidden = new Set();
  return (/** @type {Plot} */ plot) => memo([plot, hidden.size], () => plotted(plot, hidden));
});
