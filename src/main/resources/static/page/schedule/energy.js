import { QUIET } from '../charts/colours.js';
import { periodChart } from '../charts/periods.js';
import { card, h, hint } from '../dom.js';
import { byId } from '../numbers.js';
import { paged } from '../widgets.js';
import { keyOf, seriesIn } from './balances.js';

/** @typedef {import('./day.js').Day} Day */

const CHARTS = 4;

/** @param {Day} day */
export function powerSection({ power, clock, colourOf }) {
  const series = seriesIn(power, colourOf);
  return (
    series.length > 0 &&
    card(
      'Power',
      periodChart({
        title: power.load.length > 0 ? 'Power against load' : 'Power made and used',
        unit: 'MW',
        clock,
        series,
        height: 340,
      }),
      series.some(({ line, values }) => !line && values.some((mw) => mw < 0)) &&
        hint('Below zero is power that is sold, stored or used by units.'),
    )
  );
}

/** @param {Day} day */
export function heatSection({ heat, clock, colourOf }) {
  return (
    heat.length > 0 &&
    card(
      'Heat',
      paged('zones', heat, CHARTS, (page) =>
        h(
          'div',
          { class: 'pair' },
          page.map((zone) =>
            periodChart({
              title: `Heat in ${zone.id}`,
              unit: 'MW',
              clock,
              series: seriesIn(zone, colourOf),
              height: 320,
            }),
          ),
        ),
      ),
      hint('Below zero is heat that is stored, piped away, dumped or lost. What is left meets the load.'),
    )
  );
}

/** @param {Day} day */
export function storageSection({ system, schedule: { storages = [] }, clock, colourOf }) {
  const designs = byId(system.storages);
  return (
    storages.length > 0 &&
    card(
      'Storage',
      paged('storages', storages, CHARTS, (page) =>
        h(
          'div',
          { class: 'pair' },
          page.map(({ id, levelMwh }) =>
            periodChart({
              title: `Level of ${id}`,
              unit: 'MWh',
              clock,
              levels: true,
              height: 220,
              series: [
                { name: id, values: levelMwh, colour: colourOf(keyOf('storage', id)), line: 'solid' },
                {
                  name: 'Capacity',
                  values: levelMwh.map(() => designs.get(id)?.capacityMwh ?? 0),
                  colour: QUIET,
                  line: 'dashed',
                },
              ],
            }),
          ),
        ),
      ),
    )
  );
}
