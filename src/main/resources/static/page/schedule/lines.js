import { legend } from '../charts/chart.js';
import { AT_LIMIT, loadingColour, LOADINGS } from '../charts/colours.js';
import { matrixChart } from '../charts/matrix.js';
import { card, hint } from '../dom.js';
import { number } from '../format.js';
import { byId, largestFirst, most } from '../numbers.js';
import { paged } from '../widgets.js';
import { gridMap, lineDetails } from './map.js';

const ROWS = 15;

/** @param {import('./day.js').Day} day */
export function gridSection(day) {
  const flows = byId(day.schedule.lines);
  const lines = largestFirst(
    (day.system.lines ?? []).map((line) => ({ ...line, flowMw: [], ...flows.get(line.id) })),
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
      free > 0 && hint(`Lines without a limit (${number(free, 0)}) are only on the map.`),
      gridMap(day, lines),
    )
  );
}
