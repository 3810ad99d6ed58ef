import { post, read } from '../ui/api.js';
import { chart, figure, legend, valueAxis } from '../ui/charts/chart.js';
import { BLUE, ORANGE } from '../ui/charts/colours.js';
import { card, facts, h, hint, redraw } from '../ui/dom.js';
import { amount, count, gap, number } from '../ui/format.js';

/** @type {(import('../ui/charts/chart.js').Look & {field: 'totalCost' | 'bound'})[]} */
const LINES = [
  { field: 'totalCost', name: 'Best schedule', colour: BLUE, line: 'solid' },
  { field: 'bound', name: 'Bound', colour: ORANGE, line: 'dashed' },
];

/**
 * A solver's first figures can be wild. They run off the chart, so that they do not flatten the later ones.
 * @param {Api.Job['progress']} newest
 */
function nearRange({ totalCost, bound } = {}) {
  const [low, high] = [bound ?? totalCost ?? 0, totalCost ?? bound ?? 0];
  const reach = Math.max(5 * (high - low), 0.15 * Math.abs(high));
  return {
    scale: true,
    min: (/** @type {{min: number}} */ { min }) => (min < low - reach ? Math.floor(low - reach) : null),
    max: (/** @type {{max: number}} */ { max }) => (max > high + reach ? Math.ceil(high + reach) : null),
  };
}

/**
 * @param {({seconds: number} & NonNullable<Api.Job['progress']>)[]} readings
 * @param {string} currency
 */
function plot(readings, currency) {
  const title = 'Cost and bound';
  const element = chart({
    title,
    height: 320,
    byAxis: true,
    items: readings.length,
    option: () => ({
      grid: { left: 12, right: 18, top: 30, bottom: 26, containLabel: true },
      xAxis: { ...valueAxis('x', 'Time since the solve began (s)'), scale: true, minInterval: 1 },
      yAxis: { ...valueAxis('y', currency), ...nearRange(readings.at(-1)) },
      series: LINES.map(({ field, name, colour, line }) => ({
        type: 'line',
        name,
        step: 'end',
        zlevel: 0,
        color: colour,
        showSymbol: readings.length < 3,
        lineStyle: { type: line, width: 2.5 },
        data: readings.map((reading) => [reading.seconds, reading[field] ?? null]),
      })),
    }),
    tip: (i) => ({
      title: `After ${amount(readings[i].seconds, 's', 0)}`,
      rows: LINES.map((line) => ({ ...line, value: amount(readings[i][line.field], currency, 0) })),
    }),
  });
  return figure(title, [element, legend(LINES)]);
}

/** A job on its way. The API keeps no history of cost and bound, so their lines begin when the view opens. */
export class Progress {
  /** @type {Parameters<typeof plot>[0]} */
  #readings = [];

  /** @param {Api.Job} job */
  constructor(job) {
    this.job = job;
  }

  get #seconds() {
    return this.job.startedAt ? Math.max(0, Date.now() - Date.parse(this.job.startedAt)) / 1000 : undefined;
  }

  async ended() {
    for (; !this.job.finishedAt; this.job = await read(`/jobs/${this.job.id}?waitSeconds=1`)) {
      const [seconds, { progress = {} }] = [this.#seconds, this.job];
      if (seconds !== undefined && (progress.totalCost ?? progress.periodsDone ?? progress.bound) !== undefined) {
        this.#readings.push({ seconds, ...progress });
      }
      redraw();
    }
    return this.job;
  }

  /** @param {import('../ui/widgets.js').Task} task */
  cancelButton(task) {
    return task.writes('Cancel', () => post(`/jobs/${this.job.id}/cancel`));
  }

  /** At the pace since the view first saw a window done. */
  get #timeLeft() {
    const [first, last] = [this.#readings.find(({ periodsDone }) => periodsDone), this.#readings.at(-1)];
    const { periodsDone = 0, periods = 0 } = last ?? {};
    const gained = periodsDone - (first?.periodsDone ?? 0);
    if (!first || !last || gained <= 0) {
      return '–';
    }
    const seconds = ((last.seconds - first.seconds) * (periods - periodsDone)) / gained;
    return seconds < 90 ? `about ${number(seconds, 0)}\u00a0s` : `about ${number(seconds / 60, 0)}\u00a0min`;
  }

  #rollingCard() {
    const {
      state,
      start = '',
      end = '',
      currency = '',
      progress: { periodsDone = 0, periods = 1, bound } = {},
    } = this.job;
    const days = (Date.parse(end) - Date.parse(start)) / 86_400_000;
    const [all, what] = days >= 2 ? [Math.round(days), 'day'] : [periods, 'period'];
    const done = `${number(Math.floor((all * periodsDone) / periods), 0)} of ${count(all, what)}`;
    return card(
      'Progress',
      h('progress', { value: periodsDone, max: periods, 'aria-label': 'Done', 'aria-valuetext': done }),
      facts([
        ['Done', done],
        ['Time left', this.#timeLeft],
        bound !== undefined && ['Bound', amount(bound, currency, 0)],
      ]),
      hint(
        state === 'QUEUED'
          ? 'The job waits for a free worker. It lets other jobs go first, and goes on where it was.'
          : periodsDone === 0
            ? 'No window is done yet. A guided job first looks at the whole horizon.'
            : 'Cancel keeps the part that is done.',
      ),
    );
  }

  card() {
    const { state, currency = '', progress = {} } = this.job;
    if (progress.periods !== undefined) {
      return this.#rollingCard();
    }
    return card(
      'Progress',
      facts([
        ['Best schedule', amount(progress.totalCost, currency, 0)],
        ['Bound', amount(progress.bound, currency, 0)],
        ['Gap', gap(progress.gap)],
        ['Running for', this.#seconds === undefined ? '–' : `${number(this.#seconds, 0)}\u00a0s`],
      ]),
      hint(
        state === 'QUEUED'
          ? 'The job waits for a free worker.'
          : progress.totalCost === undefined
            ? 'No schedule has been found yet.'
            : 'No schedule can cost less than the bound. Cancel keeps the best one found so far.',
      ),
      this.#readings.length > 0 && plot(this.#readings, currency),
    );
  }
}
