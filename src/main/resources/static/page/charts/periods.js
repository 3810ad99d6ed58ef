import { h, table } from '../dom.js';
import { amount, number } from '../format.js';
import { matters } from '../numbers.js';
import { chart, figure, swatch, valueAxis } from './chart.js';
import { QUIET } from './colours.js';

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
    grid: { left, right: 18, top: 30, bottom: 44 },
    xAxis: {
      ...valueAxis('x', clock.axis),
      type: 'category',
      data: Array.from({ length: periods }, (_, t) => clock.tick(t)),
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
        symbol: values.length > 1 && !values.includes(null) ? 'none' : 'circle',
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
 * Series over the periods, as stacked bars and lines. A click on the legend hides one.
 * @param {object} plan
 * @param {string} plan.title
 * @param {string} plan.unit
 * @param {Clock} plan.clock
 * @param {Series[]} plan.series
 * @param {boolean} [plan.levels] whether the values hold at the periods' edges, not through them
 * @param {number} [plan.height]
 * @param {{min?: number, max?: number}} [plan.range]
 */
export function periodChart({ title, unit, clock, series, levels = false, height = 280, range }) {
  const periods = series[0]?.values.length ?? 0;
  /** @type {Set<Series>} */
  const hidden = new Set();
  const stacked = series.some(({ line }) => !line);
  const shown = () => series.filter((one) => !hidden.has(one));
  const when = (/** @type {number} */ t) => (levels ? clock.instant(t) : clock.span(t));
  const { element, redraw } = chart({
    title,
    height,
    byAxis: true,
    items: () => periods,
    option: (width) => {
      const { grid, xAxis } = timeFrame(clock, periods, width);
      return {
        grid,
        xAxis: { ...xAxis, boundaryGap: !levels, axisPointer: { type: levels ? 'line' : 'shadow' } },
        yAxis: { ...valueAxis('y', unit), ...range },
        series: shown().flatMap((one) => (one.line && stacked ? [halo(one), drawn(one, levels)] : drawn(one, levels))),
      };
    },
    tip: (t) => ({
      title: when(t),
      rows: shown()
        .filter((one) => one.line || matters(one.values[t]))
        .map((one) => ({ ...one, value: amount(one.values[t], unit) })),
    }),
  });
  const switches = series.map((one) => {
    const click = () => {
      const wasHidden = hidden.delete(one);
      if (!wasHidden) {
        hidden.add(one);
      }
      button.ariaPressed = String(wasHidden);
      redraw();
    };
    const button = h('button', { 'aria-pressed': 'true', click }, swatch(one), one.name);
    return button;
  });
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
