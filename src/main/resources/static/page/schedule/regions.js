import { chart, figure, valueAxis } from '../charts/chart.js';
import { INK } from '../charts/colours.js';
import { card, h, hint, table } from '../dom.js';
import { amount, number } from '../format.js';
import { byId } from '../numbers.js';
import { paged } from '../widgets.js';
import { keyOf } from './balances.js';
import { capacityOf, cellsOf } from './shapes.js';

const CHARTS = innerWidth < 600 ? 4 : 8;

/**
 * @param {Api.Unit & Api.UnitSchedule} unit
 * @param {import('../clock.js').Clock} clock
 * @param {string} colour
 */
function regionChart(unit, clock, colour) {
  const { id, on, heatMw, powerMw } = unit;
  const cells = cellsOf(unit);
  const periods = on.flatMap((running, t) => (running ? [t] : []));
  const title = periods.length > 0 ? id : `${id} (off throughout)`;
  const renderItem = (
    /** @type {{dataIndex: number}} */ { dataIndex },
    /** @type {{coord: (at: number[]) => number[]}} */ axes,
  ) => ({
    type: 'polygon',
    shape: { points: cells[dataIndex].map((corner) => axes.coord(corner)) },
    style: {
      fill: colour,
      fillOpacity: 0.22,
      stroke: colour,
      lineWidth: cells[dataIndex].length > 2 ? 1 : 3,
      lineJoin: 'round',
    },
  });
  const { element } = chart({
    title: `Operating points of ${id}`,
    height: 250,
    items: () => periods.length,
    option: () => ({
      grid: { left: 46, right: 18, top: 30, bottom: 44 },
      xAxis: { ...valueAxis('x', 'Heat, MW'), splitNumber: 4 },
      yAxis: { ...valueAxis('y', 'Power, MW'), splitNumber: 4 },
      series: [
        {
          type: 'scatter',
          z: 3,
          symbolSize: 9,
          itemStyle: { color: colour, borderColor: INK, opacity: 0.9 },
          data: periods.map((t) => [heatMw[t], powerMw[t]]),
        },
        // A cell's highest heat and power make the axes reach round it.
        {
          type: 'custom',
          silent: true,
          renderItem,
          data: cells.map((cell) => [0, 1].map((i) => Math.max(...cell.map((corner) => corner[i])))),
        },
      ],
    }),
    tip: (i) => ({
      title: `${id} · ${clock.span(periods[i])}`,
      rows: [
        { name: 'Power', value: amount(powerMw[periods[i]], 'MW') },
        { name: 'Heat', value: amount(heatMw[periods[i]], 'MW') },
      ],
    }),
  });
  return figure(title, [element], () =>
    table(
      title,
      [clock.axis, 'Power, MW', 'Heat, MW'],
      periods.map((t) => [clock.instant(t), number(powerMw[t], 2), number(heatMw[t], 2)]),
    ),
  );
}

/** @param {import('./day.js').Day} day */
export function regionSection({ system, schedule, clock, colourOf }) {
  const designs = byId(system.units);
  const chps = (schedule.units ?? [])
    .map((unit) => ({ ...designs.get(unit.id), ...unit }))
    .filter((unit) => Object.values(capacityOf(unit)).every((mw) => mw > 0))
    .sort((a, b) => Number(b.on.includes(true)) - Number(a.on.includes(true)));
  return (
    chps.length > 0 &&
    card(
      'CHP',
      hint('A dot for each period that a unit runs, on the line or in the region where it can run.'),
      paged('CHP units', chps, CHARTS, (page) =>
        h(
          'div',
          { class: 'tiles' },
          page.map((unit) => regionChart(unit, clock, colourOf(keyOf('unit', unit.id)))),
        ),
      ),
    )
  );
}
