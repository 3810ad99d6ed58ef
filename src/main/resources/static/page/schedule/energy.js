import { ALARM, QUIET } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, hint, pair } from '../ui/dom.js';
import { byId, seriesOf } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';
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
      series.some(({ line, values }) => !line && values.some((mw) => Number(mw) < 0)) &&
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
        pair(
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

/**
 * A bound on a storage's level, where it has one: the tighter of its own and that for each period's end.
 * @param {string} name
 * @param {string} colour
 * @param {number[]} levels
 * @param {number | undefined} own
 * @param {(number | null)[] | undefined} byPeriod
 * @param {typeof Math.min} tighter
 * @returns {import('../ui/charts/periods.js').Series[]}
 */
function bound(name, colour, levels, own, byPeriod, tighter) {
  const values = levels.map((_, t) => {
    const given = [own, byPeriod?.[t - 1]].filter((mwh) => typeof mwh === 'number');
    return given.length > 0 ? tighter(...given) : null;
  });
  return values.some(Boolean) ? [{ name, values, colour, line: 'dashed' }] : [];
}

/** @param {Day} day */
export function storageSection({ system, profile, schedule: { storages = [] }, clock, colourOf }, title = 'Storage') {
  const designs = byId(system.storages);
  return (
    storages.length > 0 &&
    card(
      title,
      paged('storages', storages, CHARTS, (page) =>
        pair(
          page.map(({ id, levelMwh }) =>
            periodChart({
              title: `Level of ${id}`,
              unit: 'MWh',
              clock,
              levels: true,
              height: 220,
              series: [
                { name: id, values: levelMwh, colour: colourOf(keyOf('storage', id)), line: 'solid' },
                ...bound(
                  'Most',
                  QUIET,
                  levelMwh,
                  designs.get(id)?.capacityMwh,
                  seriesOf(profile.maxLevelMwh, id),
                  Math.min,
                ),
                ...bound(
                  'Least',
                  ALARM,
                  levelMwh,
                  designs.get(id)?.minLevelMwh,
                  seriesOf(profile.minLevelMwh, id),
                  Math.max,
                ),
              ],
            }),
          ),
        ),
      ),
    )
  );
}
