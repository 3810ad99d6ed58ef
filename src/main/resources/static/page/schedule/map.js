import { chart, figure, legend } from '../ui/charts/chart.js';
import { AT_LIMIT, GREY, INK, loadingColour, LOADINGS } from '../ui/charts/colours.js';
import { layout } from '../ui/charts/layout.js';
import { controls, h, hint, live, memo, table } from '../ui/dom.js';
import { amount } from '../ui/format.js';
import { added, byId, least, most, sum } from '../ui/numbers.js';
import { paged, slider } from '../ui/widgets.js';

/** @typedef {Api.Line & Api.LineSchedule & {limits?: (number | null)[]}} Line `limits` replace its own, by period */

const MOST_ZOOM = 32;

/**
 * @param {Line} line
 * @param {number} t
 * @returns {[string, string][]}
 */
export function lineDetails({ from, to, flowMw, loadingPercent, limitMw, limits, worstFlowMw, worstOutage }, t) {
  const limit = limits?.[t] ?? limitMw;
  /** @type {[string, string][]} */
  const outage = [
    ['Worst outage', worstOutage?.[t] ?? 'none'],
    ['Flow after it', amount(Math.abs(worstFlowMw?.[t] ?? 0), 'MW')],
  ];
  return [
    ['Loading', amount(loadingPercent?.[t], '%')],
    ['Flow', amount(Math.abs(flowMw[t]), 'MW')],
    ['Direction', flowMw[t] < 0 ? `${to} → ${from}` : `${from} → ${to}`],
    ['Limit', limit === undefined ? 'none' : amount(limit, 'MW')],
    ...(worstFlowMw?.length ? outage : []),
  ];
}

/**
 * How far each line bows, so that parallel ones lie apart.
 * @param {number[][]} edges
 */
function bows(edges) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return edges.map(([a, b]) => {
    const pair = `${Math.min(a, b)} ${Math.max(a, b)}`;
    const before = seen.get(pair) ?? 0;
    seen.set(pair, before + 1);
    return 0.25 * Math.ceil(before / 2) * (before % 2 === 0 ? 1 : -1) * (a < b ? 1 : -1);
  });
}

/**
 * An axis that shows a part of these coordinates about a centre.
 * @param {number[]} all
 * @param {number} centre
 * @param {number} zoom
 */
function zoomedAxis(all, centre, zoom) {
  const [low, high] = [least(all) - 0.2, most(all) + 0.2];
  const half = (high - low) / zoom / 2;
  const middle = Math.max(low + half, Math.min(high - half, centre));
  return { type: 'value', show: false, min: middle - half, max: middle + half };
}

/**
 * The grid in one period. A system has no coordinates, so buses lie near those that they are joined to.
 * @param {import('./day.js').Day} day
 * @param {Line[]} lines the worst first
 */
export function gridMap({ system, schedule, clock }, lines) {
  const buses = system.buses ?? [];
  const numbers = new Map(buses.map(({ id }, i) => [id, i]));
  const edges = lines.map(({ from, to }) => [numbers.get(from) ?? 0, numbers.get(to) ?? 0]);
  const [points, bow, prices] = [layout(buses.length, edges), bows(edges), byId(schedule.buses)];
  const plants = new Set(system.units?.map(({ bus }) => bus));
  const largest = most([1e-9, ...lines.map(({ flowMw }) => most(flowMw.map(Math.abs)))]);
  // It opens on the period with the most lines near their limits or, without limits, the most flow.
  const strain = added(
    lines.map(({ flowMw, loadingPercent }) => loadingPercent?.map((percent) => percent ** 4) ?? flowMw.map(Math.abs)),
  );
  let [t, zoom, chosen] = [strain.indexOf(most(strain)), 1, 0];

  /** @param {number} width */
  function option(width) {
    const at = width < 600 ? points.map(([x, y]) => [y, x]) : points;
    const room = Math.min(1, (zoom * Math.sqrt(width / buses.length)) / 5);
    const axis = (/** @type {number} */ i) =>
      zoomedAxis(
        at.map((point) => point[i]),
        sum(edges[chosen].map((bus) => at[bus][i])) / 2,
        zoom,
      );
    const wires = lines.map(({ flowMw, loadingPercent }, i) => ({
      coords: edges[i].map((bus) => at[bus]),
      value: loadingPercent?.[t],
      lineStyle: {
        color: loadingColour(loadingPercent?.[t]),
        width:
          ((loadingPercent?.[t] ?? 0) >= AT_LIMIT ? 3.5 : 1.5) + 7 * room * Math.sqrt(Math.abs(flowMw[t]) / largest),
        curveness: bow[i],
        opacity: 1,
      },
    }));
    const dots = buses.map(({ id }, i) => ({
      value: at[i],
      symbol: plants.has(id) ? 'rect' : 'circle',
      itemStyle: { color: plants.has(id) ? INK : '#fff' },
    }));
    const label = {
      show: room > 0.35,
      position: 'top',
      distance: 2,
      fontSize: 11,
      color: INK,
      textBorderColor: '#fff',
      textBorderWidth: 3,
      formatter: (/** @type {{dataIndex: number}} */ { dataIndex }) => buses[dataIndex].id,
    };
    return {
      grid: { left: 12, right: 12, top: 20, bottom: 10 },
      xAxis: axis(0),
      yAxis: axis(1),
      series: [
        { type: 'lines', coordinateSystem: 'cartesian2d', clip: true, progressive: 0, data: wires },
        {
          type: 'scatter',
          z: 5,
          progressive: 0,
          symbolSize: 2 + 9 * room,
          itemStyle: { borderColor: INK, opacity: 1 },
          label,
          labelLayout: { hideOverlap: true },
          data: dots,
        },
      ],
    };
  }

  /** @param {number} i */
  function busTip(i) {
    const price = prices.get(buses[i].id)?.pricePerMwh?.[t];
    const units = (system.units ?? [])
      .filter(({ bus }) => bus === buses[i].id)
      .map(({ id }) => ({ name: 'Unit', value: id }));
    return {
      title: `Bus ${buses[i].id}`,
      rows: [{ name: 'Price', value: amount(price, `${schedule.currency}/MWh`) }, ...units.slice(0, 10)],
    };
  }

  const title = 'Map of the grid';
  const plot = () =>
    chart({
      title,
      option,
      height: buses.length > 50 ? 620 : buses.length > 8 ? 440 : 240,
      items: lines.length,
      tip: (i, series) =>
        series === 1
          ? busTip(i)
          : { title: `Line ${lines[i].id}`, rows: lineDetails(lines[i], t).map(([name, value]) => ({ name, value })) },
      select: (i) => (chosen = i),
    });
  const numbersNow = () =>
    paged('lines', lines, 50, (page) =>
      table(
        title,
        ['Line', ...lineDetails(lines[0], t).map(([name]) => name)],
        page.map((line) => [line.id, ...lineDetails(line, t).map(([, value]) => value)]),
      ),
    );
  const zooms = (/** @type {string} */ way, /** @type {string} */ sign, /** @type {number} */ factor) =>
    h(
      'button',
      { 'aria-label': `Zoom ${way}`, click: () => (zoom = Math.max(1, Math.min(MOST_ZOOM, zoom * factor))) },
      sign,
    );
  const draw = () =>
    figure(
      title,
      [
        controls(
          slider('Period on the map', t, strain.length, clock.span(t), (chosen) => (t = chosen)),
          zooms('in', '+', 2),
          zooms('out', '−', 0.5),
        ),
        plot(),
        legend([...LOADINGS, { name: 'no limit', colour: GREY }]),
        hint(
          'A wider line carries more power, and a black bus has units. Zoom goes to the line that you last chose. Places are not geographic.',
        ),
      ],
      () => numbersNow(),
    );
  return live(() => memo([t, zoom, chosen], draw));
}
