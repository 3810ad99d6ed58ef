import { post, Refusal } from '../ui/api.js';
import { GREY, INK, PALETTE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { Clock, DAY, dayAfter, HOUR, instantOf, MINUTE } from '../ui/clock.js';
import { card, h, hint, memo, select } from '../ui/dom.js';
import { count, dayName } from '../ui/format.js';
import { field, marks } from '../ui/forms/inputs.js';
import { least, most, seriesOf } from '../ui/numbers.js';
import { visitKey } from '../ui/state.js';
import { checkUnchanged } from '../ui/widgets.js';
import { ScenarioFiles } from './scenarios.js';

/**
 * @typedef {import('../day/draft.js').Draft} Draft
 * @typedef {{from: number, to: number}} Edges
 * @typedef {Api.Preview & {scenarios?: Api.PlanRequest['scenarios']}} Preview
 */

const USUAL_PAST_DAYS = 20;
/** A plan is much harder to solve than a schedule. */
const USUAL_GAP = 0.01;
const MOST_LINES = 30;
const FORMS = new Map([
  [
    'CURVES',
    'Each period has a curve, and clears by itself. That suits a plant that follows the price with few starts.',
  ],
  [
    'BLOCKS',
    'Each block is a whole schedule, and the auction accepts one at most. That suits a plant whose starts or tank tie the hours together.',
  ],
]);

/**
 * The form has a request's fields at its top.
 * @param {string} text a pointer, or a warning that begins with one
 */
const lifted = (text) => text.replace(/^\/request(?=\/)/, '');

/**
 * @param {Preview} preview
 * @param {string} market
 */
function scenarioChart({ request: { profile, system }, scenarios = [] }, market) {
  const pricesIn = (/** @type {Api.Profile} */ own = {}) => seriesOf(own.powerPricePerMwh, market) ?? [];
  const lines = scenarios.slice(0, MOST_LINES).map(({ id, profile: own }, i) => ({
    name: id,
    colour: scenarios.length > PALETTE.length ? GREY : PALETTE[i],
    line: /** @type {const} */ ('solid'),
    values: pricesIn(own),
  }));
  return periodChart({
    title: `Prices of ${lines.length < scenarios.length ? `the first ${lines.length} of ` : ''}${count(scenarios.length, 'scenario')}`,
    unit: `${system.currency ?? 'EUR'}/MWh`,
    clock: new Clock(profile),
    height: 240,
    series: [...lines, { name: 'Their mean', colour: INK, line: 'dashed', values: pricesIn(profile) }],
  });
}

/** What turns the day's form into one that bids: the day's request goes into a plan, with scenarios of its prices. */
export class Bidding {
  /**
   * @param {import('../plant/series/desk.js').Desk} desk
   * @param {Draft} draft a fresh one gains the fields of a plan
   * @param {() => string} zone
   * @param {Api.PlanRequest} [again] the plan that it repeats
   */
  constructor(desk, draft, zone, again) {
    this.desk = desk;
    this.draft = draft;
    this.zone = zone;
    this.files = new ScenarioFiles(desk, () => ({ timeZone: zone(), date: draft.span.date })).keptAs(
      visitKey('scenarios'),
    );
    if (!draft.bids) {
      const { bids, pastDays, days = 1, options } = desk.kept.bidding ?? {};
      const markets = (desk.system.markets ?? []).map(({ id }) => id);
      const { market = '', form = 'CURVES', maxBlocks } = again?.bids ?? bids ?? {};
      Object.assign(draft, {
        pastDays,
        bids: { market: markets.includes(market) ? market : markets[0], form, maxBlocks },
      });
      if (!again) {
        draft.span.days = days;
        draft.options = structuredClone(options) ?? {
          ...draft.options,
          mode: undefined,
          rolling: undefined,
          relativeGap: USUAL_GAP,
        };
      }
    }
  }

  get #market() {
    return this.draft.bids?.market ?? '';
  }

  /** The day that is bid for: the span's first whole one, if it has any. */
  get #date() {
    const { date = '', days = 1, from } = this.draft.span;
    return from && from !== '00:00' && days > 1 ? dayAfter(date, 1) : date;
  }

  /**
   * Whether the scenarios give this series, so that the plant need not have it.
   * @param {{name: string}} series
   */
  gives = ({ name }) => Boolean(this.draft.dropsScenarios) && name === `powerPricePerMwh.${this.#market}`;

  /** The draft's, with the step of dropped scenarios where they are finer than hours. */
  get steps() {
    const own = this.draft.dropsScenarios && this.files.step < 60 ? this.files.step : undefined;
    return { ...this.draft.window, stepMinutes: this.draft.window.stepMinutes ?? own };
  }

  /** @returns {Api.Fault[]} */
  get lacks() {
    return [
      ...(this.#market ? [] : [{ pointer: '', detail: 'The plant has no market to bid in. Add one to its units.' }]),
      ...(this.draft.dropsScenarios ? this.files.lacks : []),
    ];
  }

  /**
   * The usual number, or as many as the plant's prices reach over without a gap.
   * @param {Edges} edges
   */
  #usualPastDays({ from, to }) {
    const reaches = this.desk.reaches({ name: `powerPricePerMwh.${this.#market}` });
    const first = least(reaches.map((reach) => Date.parse(reach.from)));
    const end = Math.min(from, most(reaches.map((reach) => Date.parse(reach.to))));
    // The clocks may have changed in between.
    const spans = Math.floor((end - first + HOUR) / DAY) - Math.round((to - from) / DAY) + 1;
    const edgesOf = (/** @type {{from: string, to: string}} */ part) => [part.from, part.to].map(Date.parse);
    const gaps = reaches.flatMap((reach) => {
      const others = reaches.filter((other) => other !== reach).map(edgesOf);
      return reach.gaps.map(edgesOf).filter(([a, b]) => !others.some(([begins, ends]) => begins <= a && b <= ends));
    });
    const latest = Math.ceil((to - end - HOUR) / DAY);
    const whole = Array.from({ length: Math.max(0, spans) }, (_, i) => (latest + i) * DAY).filter(
      (back) => !gaps.some(([a, b]) => a < to - back && b > from - back),
    );
    return Math.max(1, Math.min(USUAL_PAST_DAYS, whole.length));
  }

  /**
   * The plan around a day's request.
   * @param {{window?: {stepMinutes: number}}} request
   * @param {Edges} edges
   */
  around(request, edges) {
    const { bids, pastDays, dropsScenarios } = this.draft;
    const end = instantOf(`${dayAfter(this.#date, 1)}T00:00`, this.zone());
    const periods = Math.round((end - edges.from) / MINUTE / Number(request.window?.stepMinutes));
    return {
      request,
      bids: {
        ...bids,
        maxBlocks: bids?.form === 'BLOCKS' ? bids.maxBlocks : undefined,
        periods: (end < edges.to && periods) || undefined,
      },
      ...(dropsScenarios
        ? { scenarios: this.files.scenarios(this.#market, edges) }
        : { pastDays: pastDays ?? this.#usualPastDays(edges) }),
    };
  }

  /**
   * @param {object} body
   * @returns {Promise<Preview>}
   */
  async preview(body) {
    const { plan, warnings = [] } = await post('/plans/preview', body).catch((error) => {
      if (error instanceof Refusal) {
        error.faults = error.faults.map((fault) => ({ ...fault, pointer: lifted(fault.pointer) }));
      }
      throw error;
    });
    return { request: plan.request, scenarios: plan.scenarios, warnings: warnings.map(lifted) };
  }

  /**
   * Has the plant remember how it bids, apart from how it plans a day, and asks for the plan.
   * @param {any} body
   * @param {Draft} sent
   * @param {Api.Desk} habits
   * @returns {Promise<Api.Job>}
   */
  async send(body, { name, bids, pastDays }, { days, options, ...shared }) {
    await Promise.all(this.files.sources.map(({ file }) => checkUnchanged(file)));
    const bidding = { days, options, pastDays, bids: { ...bids, maxBlocks: body.bids.maxBlocks } };
    await this.desk.remember((kept) => Object.assign(kept, shared, { bidding }));
    return post('/plans', { ...body, request: { ...body.request, name } });
  }

  /**
   * @param {import('../ui/forms/slot.js').Slot} root
   * @param {Edges} [edges]
   * @param {Preview} [preview]
   */
  card(root, edges, preview) {
    const { draft, desk } = this;
    const bids = root.at('bids');
    const markets = (desk.system.markets ?? []).map(({ id }) => id);
    /** @type {<T>(slot: typeof root, label: string, options: [T, string][]) => Child} */
    const choice = (slot, label, options) =>
      h(
        'div',
        { class: 'field', 'data-pointer': slot.pointer },
        h(
          'label',
          { class: 'label' },
          label,
          select(label, options, slot.value, (value) => (slot.value = value)),
        ),
        marks(slot),
      );
    return card(
      'Bids',
      h(
        'div',
        { class: 'fields' },
        markets.length > 1 &&
          choice(
            bids.at('market'),
            'Market',
            markets.map((id) => [id, id]),
          ),
        choice(root.at('dropsScenarios'), 'Scenarios', [
          [undefined, 'The prices of past days'],
          [true, 'Files that I drop'],
        ]),
        !draft.dropsScenarios &&
          field(root.at('pastDays'), { type: 'integer', placeholder: edges && String(this.#usualPastDays(edges)) }),
        choice(bids.at('form'), 'Bid as', [
          ['CURVES', 'Curves'],
          ['BLOCKS', 'Exclusive blocks'],
        ]),
        draft.bids?.form === 'BLOCKS' && field(bids.at('maxBlocks'), { type: 'integer', placeholder: '24' }),
      ),
      hint(
        FORMS.get(draft.bids?.form ?? ''),
        edges &&
          Number(draft.span.days) > 1 &&
          ` It bids up to the end of ${dayName(this.#date)}, and looks further ahead.`,
      ),
      draft.dropsScenarios && this.files.draw(),
      preview?.scenarios && memo([preview], () => scenarioChart(preview, this.#market)),
      preview && hint('Each scenario is solved at its own prices. The next section shows only their mean.'),
    );
  }
}
