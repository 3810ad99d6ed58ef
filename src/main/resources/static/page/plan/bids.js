import { download, query, read } from '../ui/api.js';
import { chart, figure, valueAxis } from '../ui/charts/chart.js';
import { BLUE, INK, ORANGE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { actions, card, controls, h, hint, live, memo, pair, table } from '../ui/dom.js';
import { amount, number } from '../ui/format.js';
import { fields } from '../ui/forms/fields.js';
import { Form } from '../ui/forms/form.js';
import { only, queryOf } from '../ui/forms/spec.js';
import { least, most } from '../ui/numbers.js';
import { asked } from '../ui/state.js';
import { folded, problem, slider, Task, warnings } from '../ui/widgets.js';
import { blockFigures } from './blocks.js';

/** @typedef {import('../ui/clock.js').Clock} Clock */

const VOLUME = 'Volume, MW';
const SIGNS = 'As on the exchange and in the file, a volume above zero buys, and one below zero sells.';

/**
 * One period's curve. All periods share one scale, and the price axis spans the prices of interest.
 * @param {Api.Curve} curve
 * @param {Api.Curve[]} all
 * @param {number[]} inner those prices
 * @param {string} currency
 */
function curveFigure({ points }, all, inner, currency) {
  const volumes = [0, ...all.flatMap((curve) => curve.points.map(({ volumeMw }) => volumeMw))];
  const decade = 10 ** Math.floor(Math.log10(most(volumes) - least(volumes) || 1));
  const notch = most(volumes) - least(volumes) < 3 * decade ? decade / 2 : decade;

  const margin = Math.max(10, (most(inner) - least(inner)) / 10);
  const prices = inner.length > 0 && {
    min: 10 * Math.floor((least(inner) - margin) / 10),
    max: 10 * Math.ceil((most(inner) + margin) / 10),
  };
  const [title, price] = ['Bid curve', `Price, ${currency}/MWh`];
  const element = chart({
    title,
    height: 280,
    items: points.length,
    option: () => ({
      grid: { left: 50, right: 18, top: 30, bottom: 44 },
      xAxis: { ...valueAxis('x', price), ...prices },
      yAxis: {
        ...valueAxis('y', VOLUME),
        min: notch * Math.floor(least(volumes) / notch),
        max: notch * Math.ceil(most(volumes) / notch),
        interval: notch,
      },
      series: [
        {
          type: 'line',
          zlevel: 0,
          color: INK,
          symbolSize: 8,
          data: points.map((point) => [point.pricePerMwh, point.volumeMw]),
        },
      ],
    }),
    tip: (i) => ({
      title: `At ${amount(points[i].pricePerMwh, `${currency}/MWh`, 2)}`,
      rows: [{ name: points[i].volumeMw < 0 ? 'Sells' : 'Buys', value: amount(Math.abs(points[i].volumeMw), 'MW') }],
    }),
  });
  return figure(title, element, () =>
    table(
      title,
      [price, VOLUME],
      points.map((point) => [number(point.pricePerMwh, 2), number(point.volumeMw, 2)]),
    ),
  );
}

/**
 * @param {Api.Curve[]} curves
 * @param {Clock} clock
 * @param {boolean} base whether they are level, as beside blocks
 */
function reachChart(curves, clock, base) {
  const edge = (/** @type {string} */ name, /** @type {string} */ colour, /** @type {number} */ end) => {
    const values = Array(curves[curves.length - 1].period + 1).fill(null);
    curves.forEach(({ period, points }) => (values[period] = points.at(end)?.volumeMw));
    return { name, colour, values, line: /** @type {const} */ ('solid') };
  };
  return periodChart({
    title: base ? 'The base, bid at any price' : 'Volume in each period',
    unit: 'MW',
    clock,
    series: base
      ? [edge('Base', BLUE, 0)]
      : [edge('At the lowest price', BLUE, 0), edge('At the highest price', ORANGE, -1)],
  });
}

/**
 * @param {Api.Curve[]} curves that all have the same prices
 * @param {Clock} clock
 */
function matrixTable(curves, clock) {
  return table(
    'The matrix',
    [clock.axis, ...curves[0].points.map(({ pricePerMwh }) => String(pricePerMwh))],
    curves.map(({ period, points }) => [clock.instant(period), ...points.map(({ volumeMw }) => String(volumeMw))]),
  );
}

/**
 * The bids as the exchange gets them: the charts and the files come from one route, with one query.
 * @param {Api.Plan} plan
 * @param {Clock} clock
 * @param {Record<string, unknown>} rules that query, which is edited in place
 * @param {() => unknown} downloaded
 */
export function bidCard(plan, clock, rules, downloaded) {
  const [{ id, currency }, form, task] = [plan, new Form(rules), new Task()];
  const answers = asked(async (/** @type {Record<string, unknown>} */ sent) => ({
    .../** @type {Api.Curves} */ (await read(`/plans/${id}/bids${query(sent)}`)),
    isMatrix: sent.layout === 'MATRIX',
  }));
  const likely = (plan.bids ?? []).flatMap(({ points }) => points.map(({ pricePerMwh }) => pricePerMwh));
  /** @type {number | undefined} */
  let chosen;
  let near = false;

  /** @param {Api.Curve[]} bids */
  function curveFigures(bids) {
    const reaches = bids.map(({ points }) => points[0].volumeMw - points[points.length - 1].volumeMw);
    const at = chosen ?? reaches.indexOf(most(reaches));
    const steps = () => bids.flatMap(({ points }) => points.slice(1, -1).map(({ pricePerMwh }) => pricePerMwh));
    return [
      controls(
        slider('Period of the bid', at, bids.length, clock.span(bids[at].period), (i) => (chosen = i)),
        h(
          'label',
          { class: 'tick' },
          h('input', { type: 'checkbox', checked: near, input: () => (near = !near) }),
          'Only the scenarios’ prices',
        ),
      ),
      pair(
        memo([bids, at, near], () => curveFigure(bids[at], bids, near ? likely : [...likely, ...steps()], currency)),
        memo([bids], () => reachChart(bids, clock, false)),
      ),
      hint(SIGNS, ' The curve goes on to the auction’s least and greatest price.'),
    ];
  }

  /**
   * @param {string} text
   * @param {string} stem
   * @param {string} [part]
   */
  function file(text, stem, part) {
    async function save() {
      const name = `${stem}-${clock.dated ? `${clock.date(0)}-` : ''}${id.slice(0, 8)}.csv`;
      await download(`/plans/${id}/bids${query({ ...rules, part })}`, name);
      await downloaded();
    }
    return task.button(`${text} (CSV)`, save, { class: 'primary' });
  }

  function draw() {
    const { value, latest, error, pending } = answers(rules);
    const { bids = [], blocks = [], warnings: noted = [], isMatrix } = (error ? undefined : latest) ?? {};
    return [
      error ? problem(error) : warnings(noted, {}, true),
      bids.length > 0 &&
        h(
          'div',
          { 'aria-busy': pending },
          plan.blocks
            ? memo([bids], () => [blockFigures(blocks, plan, clock), reachChart(bids, clock, true), hint(SIGNS)])
            : curveFigures(bids),
          isMatrix && memo([bids], () => folded('The matrix: MW at each price', () => matrixTable(bids, clock), true)),
        ),
      folded(
        'The auction’s rules, and the file’s layout',
        () =>
          fields(
            form.root,
            only(queryOf('/plans/{id}/bids', 'get'), (name) => name !== 'part' && !(plan.blocks && name === 'ends')),
          ),
        Boolean(error) || Object.keys(rules).length > 0,
      ),
      actions(
        value && (plan.blocks ? [file('Base', 'base'), file('Blocks', 'blocks', 'BLOCKS')] : file('Bids', 'bids')),
      ),
      task.report(),
    ];
  }
  return card('Bids', live(draw));
}
