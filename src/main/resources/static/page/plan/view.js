import { Desk } from '../plant/series/desk.js';
import { proof } from '../schedule/costs.js';
import { dayOf } from '../schedule/day.js';
import { downloadCard, scheduleSections, withLinks } from '../schedule/sections.js';
import { read, unlessMissing } from '../ui/api.js';
import { bars } from '../ui/charts/bars.js';
import { figure } from '../ui/charts/chart.js';
import { Clock } from '../ui/clock.js';
import { card, facts, h, pair, select } from '../ui/dom.js';
import { amount, count, gap, number } from '../ui/format.js';
import { loadSpec } from '../ui/forms/spec.js';
import { access } from '../ui/key.js';
import { seriesOf } from '../ui/numbers.js';
import { bidCard } from './bids.js';
import { clearingCard } from './clearing.js';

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
    pair(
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
 * The bids, and for a stored plant their clearing. The plant keeps the auction's rules from one download to the next,
 * so that the bids are cleared as they were sent.
 * @param {Api.Plan} plan
 * @param {Api.PlanRequest} asked
 * @param {string} [systemId]
 */
async function bidSections(plan, { request: { profile }, bids }, systemId) {
  const clock = new Clock(profile);
  const traded = seriesOf(profile.positionMw, bids?.market ?? '');
  const firstBid = plan.blocks
    ? (plan.blocks.baseMw ?? []).findIndex((_, t) => typeof traded?.[t] !== 'number')
    : (plan.bids?.[0]?.period ?? -1);
  if (!bids || firstBid < 0) {
    return [];
  }
  const desk = systemId ? await Desk.open(systemId).catch(unlessMissing) : undefined;
  const writable = access.readOnly ? undefined : desk;
  /** @type {Record<string, unknown>} */
  const rules = Object.fromEntries(
    Object.entries(desk?.kept.auction ?? {}).map(([name, text]) => [
      name,
      Number.isNaN(Number(text)) ? text : Number(text),
    ]),
  );
  const auction = () => Object.fromEntries(Object.entries(rules).map(([name, value]) => [name, String(value)]));
  const zone = profile.timeZone ?? desk?.kept.timeZone ?? 'UTC';
  return [
    bidCard(plan, clock, rules, () => writable?.remember((kept) => (kept.auction = auction()))),
    ...(writable && clock.dated
      ? [clearingCard(plan.id, writable, { market: bids.market, clock, zone, firstBid, rules })]
      : []),
  ];
}

/**
 * A plan under uncertainty, and the whole schedule of one scenario at a time.
 * @param {string} id
 * @param {Api.PlanRequest} asked
 * @param {string} [systemId]
 * @returns {Promise<() => Child>}
 */
export async function planSections(id, asked, systemId) {
  const { request, scenarios, risk } = asked;
  /** @type {[Api.Plan, void]} */
  const [plan] = await Promise.all([read(`/plans/${id}`), loadSpec()]);
  const own = [
    ...(await bidSections(plan, asked, systemId)),
    spreadCard(plan, risk),
    downloadCard(`/plans/${id}`, id.slice(0, 8), [
      ['Plan', '', 'json'],
      ['Request', 'request', 'json'],
    ]),
  ];
  const sectionsOf = (/** @type {number} */ place) => {
    const { id: name, schedule } = plan.scenarios[place];
    const profile = overlaid(request.profile, scenarios.find((one) => one.id === name)?.profile);
    return { place, sections: scheduleSections(dayOf({ ...request, name, profile }, schedule)) };
  };
  let shown = sectionsOf(0);
  return () => {
    const choice = select(
      'Scenario',
      plan.scenarios.map((one, i) => [i, one.id]),
      shown.place,
      (place) => (shown = sectionsOf(place)),
    );
    return withLinks(id, [
      ...own,
      card('Scenario', h('label', { class: 'narrow' }, 'The sections below show the schedule of', choice)),
      ...shown.sections,
    ]);
  };
}
