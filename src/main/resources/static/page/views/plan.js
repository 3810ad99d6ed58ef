import { bars } from '../charts/bars.js';
import { chart, figure, valueAxis } from '../charts/chart.js';
import { BLUE, INK, ORANGE } from '../charts/colours.js';
import { periodChart } from '../charts/periods.js';
import { Clock } from '../clock.js';
import { card, choices, facts, fill, h, hint, table } from '../dom.js';
import { amount, count, gap, number } from '../format.js';
import { least, most } from '../numbers.js';
import { proof } from '../schedule/costs.js';
import { dayOf } from '../schedule/day.js';
import { downloadCard, scheduleSections, withLinks } from '../schedule/sections.js';

/**
 * The request's profile with a scenario's series in their place, id by id.
 * @param {Record<string, any>} base
 * @param {Record<string, any>} own
 * @returns {Api.Profile}
 */
function overlaid(base, own = {}) {
  const keyed = Object.entries(own).filter(([, value]) => typeof value === 'object' && !Array.isArray(value));
  return { ...base, ...own, ...Object.fromEntries(keyed.map(([name, byId]) => [name, { ...base[name], ...byId }])) };
}

/**
 * @param {Api.Plan} plan
 * @param {Api.PlanRequest['risk']} risk
 */
function spreadCard({ status, objective, expectedCost, gap: left, solveSeconds, scenarios }, risk) {
  const { currency } = scenarios[0].schedule;
  const money = (/** @type {number} */ value) => amount(value, currency, 0);
  const costs = scenarios
    .map(({ id, weight, schedule: { totalCost } }) => ({
      id,
      name: `${id} (${number(100 * weight, 0)}\u00a0%)`,
      value: totalCost,
      text: money(totalCost),
    }))
    .sort((a, b) => a.value - b.value);
  const [best, worst] = [costs[0], costs[costs.length - 1]];
  return card(
    'Spread of costs',
    h(
      'div',
      { class: 'pair' },
      facts([
        ['Expected cost', money(expectedCost), `over ${count(scenarios.length, 'scenario')}`],
        ['At best', best.text, best.id],
        ['At worst', worst.text, worst.id],
        Boolean(risk?.weight) && [
          'With caution',
          money(objective),
          `${number(100 * Number(risk?.weight), 0)} % on the dearest ${number(100 * Number(risk?.tail), 0)} %`,
        ],
        ['Gap', gap(left), proof(status)],
        ['Solved in', amount(solveSeconds, 's')],
      ]),
      figure('Cost in each scenario, with its probability', [bars(costs)]),
    ),
  );
}

/**
 * One period's curve at a time, and beside it how far the bids of all periods reach.
 * @param {Api.Bid[]} bids
 * @param {Clock} clock
 * @param {string} currency
 */
function bidCard(bids, clock, currency) {
  const volumes = bids.map(({ points }) => points.map(({ netExportMw }) => netExportMw));
  const reach = volumes.map((mw) => most(mw) - least(mw));
  // All periods share one scale, which ends at round figures.
  const [lowest, highest] = [least([0, ...volumes.flat()]), most([0, ...volumes.flat()])];
  const decade = 10 ** Math.floor(Math.log10(highest - lowest || 1));
  const notch = highest - lowest < 3 * decade ? decade / 2 : decade;
  const [period, numbers] = [h('output'), h('div')];
  const slider = h('input', {
    type: 'range',
    min: 0,
    max: bids.length - 1,
    value: reach.indexOf(most(reach)),
    'aria-label': 'Period of the bid',
    input: update,
  });
  const bid = () => bids[Number(slider.value)];
  const [title, price] = ['Bid curve', `Price, ${currency}/MWh`];
  const { element, redraw } = chart({
    title,
    height: 280,
    items: () => bid().points.length,
    option: () => ({
      grid: { left: 50, right: 18, top: 30, bottom: 44 },
      xAxis: { ...valueAxis('x', price), scale: true },
      yAxis: {
        ...valueAxis('y', 'Net sale, MW'),
        min: notch * Math.floor(lowest / notch),
        max: notch * Math.ceil(highest / notch),
        interval: notch,
      },
      series: [
        {
          type: 'line',
          step: 'end',
          zlevel: 0,
          color: INK,
          symbolSize: 9,
          data: bid().points.map((point) => [point.pricePerMwh, point.netExportMw]),
        },
      ],
    }),
    tip: (i) => ({
      title: `At ${amount(bid().points[i].pricePerMwh, `${currency}/MWh`, 2)}`,
      rows: [{ name: 'Net sale', value: amount(bid().points[i].netExportMw, 'MW') }],
    }),
  });
  function update() {
    slider.ariaValueText = period.value = clock.span(bid().period);
    fill(
      numbers,
      table(
        title,
        [price, 'Net sale, MW'],
        bid().points.map((point) => [number(point.pricePerMwh, 2), number(point.netExportMw, 2)]),
      ),
    );
    redraw();
  }
  update();
  const edge = (/** @type {string} */ name, /** @type {string} */ colour, /** @type {typeof most} */ pick) => {
    const values = Array(bids[bids.length - 1].period + 1).fill(null);
    bids.forEach((one, i) => (values[one.period] = pick(volumes[i])));
    return { name, colour, values, line: /** @type {const} */ ('solid') };
  };
  return card(
    'Bids',
    h('div', { class: 'controls' }, slider, period),
    h(
      'div',
      { class: 'pair' },
      figure(title, [element], () => numbers),
      periodChart({
        title: 'Net sale in each period',
        unit: 'MW',
        clock,
        series: [edge('At the highest price', ORANGE, most), edge('At the lowest price', BLUE, least)],
      }),
    ),
    hint(
      'A dot is a scenario’s price, and the position that the plant takes at it. Below zero it buys. The download has the curves as an auction takes them.',
    ),
  );
}

/**
 * A plan under uncertainty, and the whole schedule of one scenario at a time.
 * @param {string} id
 * @param {Api.PlanRequest} asked
 * @param {Api.Plan} plan
 * @param {(content: HTMLElement[]) => void} show
 */
export function showPlan(id, { request, scenarios, risk }, plan, show) {
  const { bids = [] } = plan;
  const select = h('select', { change: () => draw(true) }, choices(plan.scenarios.map((one) => one.id)));
  const own = [
    spreadCard(plan, risk),
    ...(bids.length > 0 ? [bidCard(bids, new Clock(request.profile), plan.scenarios[0].schedule.currency)] : []),
    downloadCard(`/plans/${id}`, id.slice(0, 8), [
      ['Bids', 'bids', 'csv', bids.length],
      ['Plan', '', 'json'],
      ['Request', 'request', 'json'],
    ]),
    card('Scenario', h('label', { class: 'narrow' }, 'The sections below show the schedule of', select)),
  ];
  function draw(focus = false) {
    const profile = overlaid(request.profile, scenarios.find((one) => one.id === select.value)?.profile);
    const day = dayOf({ ...request, name: select.value, profile }, plan.scenarios[select.selectedIndex].schedule);
    show(withLinks(id, [...own, ...scheduleSections({ ...day, isScenario: true })]));
    if (focus) {
      select.focus();
    }
  }
  draw();
}
