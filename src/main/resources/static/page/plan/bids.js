import { download, query, read } from '../ui/api.js';
import { chart, figure, valueAxis } from '../ui/charts/chart.js';
import { BLUE, INK, ORANGE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { actions, card, controls, hint, live, memo, pair, table } from '../ui/dom.js';
import { amount, number } from '../ui/format.js';
import { fields } from '../ui/forms/fields.js';
import { Form } from '../ui/forms/form.js';
import { queryOf } from '../ui/forms/spec.js';
import { least, most } from '../ui/numbers.js';
import { asked } from '../ui/state.js';
import { folded, problem, slider, Task, warnings } from '../ui/widgets.js';

/** @typedef {import('../ui/clock.js').Clock} Clock */

const VOLUME = 'Volume, MW';

/**
 * One period's curve. All periods share one scale, and the price axis leaves out the level ends.
 * @param {Api.Curve} curve
 * @param {Api.Curve[]} all
 * @param {string} currency
 */
function curveFigure({ points }, all, currency) {
  const volumes = [0, ...all.flatMap((curve) => curve.points.map(({ volumeMw }) => volumeMw))];
  const decade = 10 ** Math.floor(Math.log10(most(volumes) - least(volumes) || 1));
  const notch = most(volumes) - least(volumes) < 3 * decade ? decade / 2 : decade;
  const inner = all.flatMap((curve) => curve.points.slice(1, -1).map(({ pricePerMwh }) => pricePerMwh));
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
 */
function reachChart(curves, clock) {
  const edge = (/** @type {string} */ name, /** @type {string} */ colour, /** @type {number} */ end) => {
    const values = Array(curves[curves.length - 1].period + 1).fill(null);
    curves.forEach(({ period, points }) => (values[period] = points.at(end)?.volumeMw));
    return { name, colour, values, line: /** @type {const} */ ('solid') };
  };
  return periodChart({
    title: 'Volume in each period',
    unit: 'MW',
    clock,
    series: [edge('At the lowest price', BLUE, 0), edge('At the highest price', ORANGE, -1)],
  });
}

/**
 * The curves as the exchange gets them: the chart and the file come from one route, with one query.
 * @param {string} id
 * @param {Clock} clock
 * @param {string} currency
 */
export function bidCard(id, clock, currency) {
  const [rules, task] = [{}, new Task()];
  const form = new Form(rules);
  const answers = asked((/** @type {string} */ route) => /** @type {Promise<Api.Curves>} */ (read(route)));
  /** @type {number | undefined} */
  let chosen;

  function draw() {
    const route = `/plans/${id}/bids${query(rules)}`;
    const { value, latest, error } = answers(route);
    const { bids = [], warnings: noted = [] } = (error ? undefined : latest) ?? {};
    const reaches = bids.map(({ points }) => points[0].volumeMw - points[points.length - 1].volumeMw);
    const at = chosen ?? reaches.indexOf(most(reaches));
    return [
      error ? problem(error) : warnings(noted, {}, true),
      bids.length > 0 && [
        controls(slider('Period of the bid', at, bids.length, clock.span(bids[at].period), (i) => (chosen = i))),
        pair(
          memo([latest, at], () => curveFigure(bids[at], bids, currency)),
          memo([latest], () => reachChart(bids, clock)),
        ),
        hint(
          'As on the exchange and in the file, a volume above zero buys, and one below zero sells. The curve goes on to the auction’s least and greatest price.',
        ),
      ],
      folded(
        'The auction’s rules, and the file’s layout',
        () => fields(form.root, queryOf('/plans/{id}/bids', 'get')),
        Boolean(error),
      ),
      actions(
        value &&
          task.button(
            'Bids (CSV)',
            () => download(route, `bids-${clock.dated ? `${clock.date(0)}-` : ''}${id.slice(0, 8)}.csv`),
            { class: 'primary' },
          ),
      ),
      task.report(),
    ];
  }
  return card('Bids', live(draw));
}
