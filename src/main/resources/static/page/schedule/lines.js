import { figure, legend } from '../ui/charts/chart.js';
import { AT_LIMIT, loadingColour, LOADINGS, OVER_LIMIT } from '../ui/charts/colours.js';
import { matrixChart } from '../ui/charts/matrix.js';
import { card, h, hint, table } from '../ui/dom.js';
import { amount, named, number } from '../ui/format.js';
import { byId, largestFirst, most, seriesOf } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';
import { gridMap, lineDetails } from './map.js';

const ROWS = 15;

/**
 * Under N-1, the outage and the period in which each line comes nearest to its emergency limit.
 * @param {import('./map.js').Line[]} lines
 * @param {import('../ui/clock.js').Clock} clock
 */
function outageTable(lines, clock) {
  const worst = lines.flatMap(({ id, worstFlowMw = [], worstOutage = [], emergencyLimitMw, limits, limitMw }) => {
    const cases = worstFlowMw.map((mw, t) => {
      const limit = emergencyLimitMw ?? limits?.[t] ?? limitMw;
      return { id, t, outage: worstOutage[t], mw: Math.abs(mw), limit, percent: limit && (100 * Math.abs(mw)) / limit };
    });
    return largestFirst(cases, ({ percent, mw }) => percent ?? mw).slice(0, 1);
  });
  const title = 'After the loss of one line, the worst first';
  const overloaded = worst.filter(({ percent = 0 }) => percent >= OVER_LIMIT);
  return (
    worst.length > 0 &&
    figure(title, [
      overloaded.length > 0 && h('p', { class: 'problem' }, `An outage would overload ${named(overloaded, 'line')}.`),
      paged(
        'outages',
        largestFirst(
          largestFirst(worst, ({ mw }) => mw),
          ({ percent }) => percent ?? -1,
        ),
        ROWS,
        (page) =>
          table(
            title,
            ['Line', 'Worst outage', 'Loading', 'Flow, MW', 'Limit, MW', 'When'],
            page.map(({ id, outage, t, mw, limit, percent }) => [
              id,
              outage ?? 'none',
              amount(percent, '%'),
              number(mw),
              number(limit),
              clock.span(t),
            ]),
            2,
          ),
      ),
    ])
  );
}

/** @param {import('./day.js').Day} day */
export function gridSection(day) {
  const flows = byId(day.schedule.lines);
  const lines = largestFirst(
    (day.system.lines ?? []).map((line) => ({
      ...line,
      flowMw: [],
      ...flows.get(line.id),
      limits: seriesOf(day.profile.lineLimitMw, line.id),
    })),
    // Of the lines that reach their limit, the one that stays there longest is the worst.
    ({ loadingPercent = [] }) =>
      Math.round(most([-1, ...loadingPercent]) * 10) * 1000 +
      loadingPercent.filter((percent) => percent >= AT_LIMIT).length,
  );
  const limited = lines.filter(({ loadingPercent }) => loadingPercent);
  const free = lines.length - limited.length;
  return (
    lines.length > 0 &&
    card(
      'Grid',
      limited.length > 0 &&
        paged('lines', limited, ROWS, (page) =>
          matrixChart(
            'Line loading, the worst first',
            day.clock,
            page.map((line) => ({
              id: line.id,
              values: line.loadingPercent ?? [],
              cell: (t) => ({ colour: loadingColour(line.loadingPercent?.[t]), share: 1 }),
              details: (t) => lineDetails(line, t),
            })),
            legend(LOADINGS),
          ),
        ),
      free > 0 && hint(`Lines without a limit (${number(free, 0)}) have no loading. The map shows their flows.`),
      outageTable(lines, day.clock),
      gridMap(day, lines),
    )
  );
}
