import { post, read } from '../api.js';
import { chart, figure, legend, valueAxis } from '../charts/chart.js';
import { BLUE, ORANGE } from '../charts/colours.js';
import { card, facts, fill, h, hint } from '../dom.js';
import { amount, gap, number } from '../format.js';
import { action, badge } from '../widgets.js';

/** @type {(import('../charts/chart.js').Look & {field: 'totalCost' | 'bound'})[]} */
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
 * Cost and bound of a running job. The API keeps no history, so the lines begin when the view opens.
 * @param {string} currency
 */
function progressCard(currency) {
  /** @type {({seconds: number} & NonNullable<Api.Job['progress']>)[]} */
  const readings = [];
  const [figures, remark] = [h('div'), hint()];
  const title = 'Cost and bound';
  const { element, redraw } = chart({
    title,
    height: 320,
    byAxis: true,
    items: () => readings.length,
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
  const plot = figure(title, [element, legend(LINES)]);

  /** @param {Api.Job} job */
  function update({ state, startedAt, progress = {} }) {
    const seconds = startedAt ? Math.max(0, Date.now() - Date.parse(startedAt)) / 1000 : undefined;
    if (seconds !== undefined && (progress.totalCost ?? progress.bound) !== undefined) {
      readings.push({ seconds, ...progress });
    }
    plot.hidden = readings.length === 0;
    fill(
      figures,
      facts([
        ['Best schedule', amount(progress.totalCost, currency, 0)],
        ['Bound', amount(progress.bound, currency, 0)],
        ['Gap', gap(progress.gap)],
        ['Running for', seconds === undefined ? '–' : `${number(seconds, 0)}\u00a0s`],
      ]),
    );
    fill(
      remark,
      state === 'QUEUED'
        ? 'The job waits for a free worker.'
        : progress.totalCost === undefined
          ? 'No schedule has been found yet.'
          : 'No schedule can cost less than the bound. Cancel keeps the best one found so far.',
    );
    redraw();
  }
  return { element: card('Progress', figures, remark, plot), update };
}

/**
 * Shows a job's progress, with a button that cancels it, until it ends.
 * @param {Api.Job} job
 * @param {HTMLElement} root
 * @param {(state: HTMLElement, cancel: HTMLElement) => import('../dom.js').Child[]} above
 * @param {AbortSignal} signal
 * @returns {Promise<Api.Job>}
 */
export async function followed(job, root, above, signal) {
  if (job.finishedAt) {
    return job;
  }
  const [state, report, progress] = [h('span', { role: 'status' }), h('div'), progressCard(job.currency ?? '')];
  fill(
    root,
    above(
      state,
      action('Cancel', report, () => post(`/jobs/${job.id}/cancel`)),
    ),
    report,
    progress.element,
  );
  for (let shown; !job.finishedAt; job = await read(`/jobs/${job.id}?waitSeconds=1`, signal)) {
    progress.update(job);
    if (shown !== job.state) {
      fill(state, badge((shown = job.state)));
    }
  }
  return job;
}
