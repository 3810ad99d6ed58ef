import { chart, figure, legend, valueAxis } from '../ui/charts/chart.js';
import { INK, PALETTE } from '../ui/charts/colours.js';
import { amount } from '../ui/format.js';
import { capacityOf, cellsOf, conditionOf, isChp, shapesOf } from './shapes.js';

/** @typedef {{name: string, of: (point: Api.Point) => number}} Quantity */

/** @type {Record<'fuel' | 'heat' | 'power' | 'used', Quantity>} */
const QUANTITIES = {
  fuel: { name: 'Fuel', of: ({ fuelMw }) => Number(fuelMw) || 0 },
  heat: { name: 'Heat', of: ({ heatMw }) => Number(heatMw) || 0 },
  power: { name: 'Power', of: ({ powerMw }) => Number(powerMw) || 0 },
  used: { name: 'Power used', of: ({ powerMw }) => -Number(powerMw) || 0 },
};

/**
 * Power against heat for a CHP unit, and for any other what it gives against what it takes.
 * @param {Api.Shape} unit
 */
function axesOf(unit) {
  const { fuel, heat, power, used } = QUANTITIES;
  const top = capacityOf(unit);
  return isChp(unit) ? [heat, power] : [top.used > 0 ? used : fuel, top.power > 0 ? power : heat];
}

/**
 * Where a unit can run, with dots on it. A varying unit has a colour for each of its shapes.
 * @param {Api.Shape} unit
 * @param {string} title
 * @param {{name: string, point: Api.Point}[]} dots
 * @param {string} colour
 */
export function shapeChart(unit, title, dots, colour) {
  const [x, y] = axesOf(unit);
  const project = (/** @type {Api.Point} */ point) => [x.of(point), y.of(point)];
  const looks = shapesOf(unit).map((shape, i) => ({
    shape,
    name: `${conditionOf(unit)} ${shape.at}`,
    colour: conditionOf(unit) ? PALETTE[i % PALETTE.length] : colour,
  }));
  const cells = looks.flatMap((look) => cellsOf(look.shape, project).map((corners) => ({ corners, ...look })));
  /**
   * @param {{dataIndex: number}} item
   * @param {{coord: (at: number[]) => number[]}} axes
   */
  function renderItem({ dataIndex }, axes) {
    const { corners, colour: ink } = cells[dataIndex];
    return {
      type: 'polygon',
      shape: { points: corners.map((corner) => axes.coord(corner)) },
      style: { fill: ink, fillOpacity: 0.22, stroke: ink, lineWidth: corners.length > 2 ? 1 : 3, lineJoin: 'round' },
    };
  }
  const element = chart({
    title,
    height: 250,
    items: dots.length,
    option: () => ({
      grid: { left: 46, right: 18, top: 30, bottom: 44 },
      xAxis: { ...valueAxis('x', `${x.name}, MW`), splitNumber: 4 },
      yAxis: { ...valueAxis('y', `${y.name}, MW`), splitNumber: 4 },
      series: [
        {
          type: 'scatter',
          z: 3,
          symbolSize: 9,
          itemStyle: { color: colour, borderColor: INK, opacity: 0.9 },
          data: dots.map(({ point }) => project(point)),
        },
        // A cell's highest values make the axes reach round it.
        {
          type: 'custom',
          silent: true,
          renderItem,
          data: cells.map(({ corners }) => [0, 1].map((i) => Math.max(...corners.map((corner) => corner[i])))),
        },
      ],
    }),
    tip: (i) => ({
      title: dots[i].name,
      rows: Object.values(QUANTITIES)
        .filter(({ of }) => of(dots[i].point) > 0)
        .map(({ name, of }) => ({ name, value: amount(of(dots[i].point), 'MW') })),
    }),
  });
  return [element, conditionOf(unit) && legend(looks)];
}

/**
 * A unit's shape with the points that define it, or nothing while it has none.
 * @param {Api.Shape} unit
 */
export function shapeFigure(unit) {
  const points = shapesOf(unit).flatMap(({ curve = [], regions = [] }) => [...curve, ...regions.flat()]);
  const dots = points.map((point, i) => ({ name: `Point ${i + 1}`, point }));
  const title = 'Where it can run';
  return Object.values(capacityOf(unit)).some(Boolean) && figure(title, shapeChart(unit, title, dots, PALETTE[0]));
}
