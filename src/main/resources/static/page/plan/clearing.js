import { Files } from '../plant/series/files.js';
import { valuesIn } from '../plant/series/kinds.js';
import { post, query } from '../ui/api.js';
import { BLUE, ORANGE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { Clock } from '../ui/clock.js';
import { actions, button, card, facts, h, hint, live, memo, notice, pair } from '../ui/dom.js';
import { amount } from '../ui/format.js';
import { queryOf } from '../ui/forms/spec.js';
import { seriesOf, sum } from '../ui/numbers.js';
import { asked } from '../ui/state.js';
import { problem, Task, warnings } from '../ui/widgets.js';

/**
 * @param {Api.Profile} cleared
 * @param {string} market
 */
function clearedFigures(cleared, market) {
  const clock = new Clock(cleared);
  const [prices = [], position = []] = [cleared.powerPricePerMwh, cleared.positionMw].map((all) =>
    seriesOf(all, market),
  );
  const energy = (/** @type {number} */ way) =>
    amount((sum(position.map((mw) => Math.max(0, way * Number(mw)))) * clock.step) / 60, 'MWh');
  const income = (sum(position.map((mw, t) => Number(mw) * Number(prices[t]))) * clock.step) / 60;
  return [
    facts([
      ['Sold', energy(1)],
      ['Bought', energy(-1)],
      [income < 0 ? 'To pay' : 'To receive', amount(Math.abs(income), cleared.currency ?? '', 0), 'before fees'],
    ]),
    pair(
      periodChart({
        title: 'Cleared prices',
        unit: `${cleared.currency}/MWh`,
        clock,
        height: 220,
        series: [{ name: 'Price', colour: ORANGE, line: 'solid', values: prices }],
      }),
      periodChart({
        title: 'Position, with selling above zero',
        unit: 'MW',
        clock,
        height: 220,
        series: [{ name: 'Position', colour: BLUE, values: position }],
      }),
    ),
  ];
}

/**
 * From the auction's prices to the position in the plant's series, and on to the form that plans the day.
 * @param {string} id the plan's
 * @param {import('../plant/series/desk.js').Desk} desk
 * @param {{market: string, clock: Clock, zone: string, firstBid: number, rules: Record<string, unknown>}} bid
 */
export function clearingCard(id, desk, { market, clock, zone, firstBid, rules }) {
  const [price, position] = ['powerPricePerMwh', 'positionMw'].map((field) => ({
    name: `${field}.${market}`,
    field,
    id: market,
  }));
  const setting = { timeZone: zone, date: clock.date(firstBid) };
  const task = new Task();
  const files = new Files(desk, () => setting).keptAs(`cleared ${id}`);
  files.what = 'The auction’s prices as CSV or xlsx, or ENTSO-E’s as XML, just as they were exported.';
  const answers = asked(async (/** @type {{route: string, prices?: object}} */ { route, prices }) =>
    prices ? /** @type {Api.Profile} */ (await post(route, prices)) : undefined,
  );
  /** What the plant has may be a forecast, so it counts only once the user says so. */
  let takesStored = false;

  const storedLayer = () =>
    desk
      .reaches(price)
      .findLast(({ from, to }) => Date.parse(from) <= clock.at(firstBid) && Date.parse(to) > clock.at(firstBid))?.layer;

  function state() {
    const read = files.sources.map((source) => source.state(setting).converted);
    const having = (/** @type {typeof price} */ series) =>
      read.findLast(({ value }) => value && valuesIn(value, series));
    const profile = having(price)?.value;
    const stored = takesStored && read.length === 0 && storedLayer();
    const own = Object.entries(rules).filter(([name]) => queryOf('/plans/{id}/clear').properties?.[name]);
    return {
      answer: answers({
        route: `/plans/${id}/clear${query(Object.fromEntries(own))}`,
        prices: profile ? { profile } : stored ? { profileId: stored.id } : undefined,
      }),
      unpriced: read.length > 0 && !profile && read.every(({ pending }) => !pending),
      reported: Boolean(having(position)),
    };
  }

  async function deliver() {
    const { answer } = state();
    await answer.settled;
    if (answer.value) {
      const { start, stepMinutes, positionMw } = answer.value;
      await desk.store('seriesId', desk.kept.timeZone ?? zone, { start, stepMinutes, positionMw });
      await files.store();
      location.hash = `#/day?deliver=${id}`;
    }
  }

  function draw() {
    const { answer, unpriced, reported } = state();
    const { value, error } = answer;
    return [
      files.draw(false),
      unpriced && notice(`No column is the power price of ${market} yet. Say which one is.`),
      files.sources.length === 0 &&
        !takesStored &&
        storedLayer() &&
        actions(
          button('Take the plant’s prices', () => (takesStored = true)),
          hint('It has prices for that day. Take them if they are the auction’s, and no forecast.'),
        ),
      Boolean(error) && problem(error),
      value && [
        warnings(value.warnings ?? []),
        h(
          'div',
          {},
          memo([value], () => clearedFigures(value, market)),
        ),
        reported
          ? notice('The file has a position too. That one is stored, in place of the one shown here.')
          : hint(
              'This is what the bids get under the rules above. Where the exchange reports another position, as when it has rejected a block, drop that too, with selling above zero.',
            ),
        actions(task.button('Store the position, and plan the day', deliver, { class: 'primary' })),
      ],
      task.report(),
    ];
  }
  return card('After the auction', live(draw));
}
