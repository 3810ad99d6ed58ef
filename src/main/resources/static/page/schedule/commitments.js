import { matrixChart } from '../charts/matrix.js';
import { card, hint } from '../dom.js';
import { amount, count } from '../format.js';
import { byId, matters } from '../numbers.js';
import { paged } from '../widgets.js';
import { keyOf } from './balances.js';
import { capacityOf } from './shapes.js';

const ROWS = 30;

/**
 * @param {Api.UnitSchedule} unit
 * @param {Api.Unit} design
 * @param {string} colour
 * @returns {import('../charts/matrix.js').Row}
 */
function rowOf({ id, on, powerMw, heatMw, reserveMw, starts }, design, colour) {
  const { power, heat } = capacityOf(design);
  const share = (/** @type {number} */ t) =>
    Math.max(0, power > 0 ? powerMw[t] / power : heat > 0 ? heatMw[t] / heat : 1);
  return {
    id,
    values: on.map(Number),
    cell: (t) => (on[t] ? { colour, share: share(t) } : undefined),
    details: (t) => {
      /** @type {[string, number][]} */
      const made = [
        ['Power', powerMw[t]],
        ['Heat', heatMw[t]],
        ['Reserve', reserveMw?.[t] ?? 0],
      ];
      const shown = made
        .filter(([, mw]) => matters(mw))
        .map(([name, mw]) => /** @type {[string, string]} */ ([name, amount(mw, 'MW')]));
      return [['State', on[t] ? 'on' : 'off'], ...shown, ['Starts in all', String(starts)]];
    },
  };
}

/** @param {import('./day.js').Day} day */
export function commitmentSection({ system, schedule: { units = [] }, clock, colourOf }) {
  const designs = byId(system.units);
  const running = units.filter(({ on }) => on.includes(true));
  const ordered = units.length > ROWS / 2 ? [...running, ...units.filter(({ on }) => !on.includes(true))] : units;
  return (
    units.length > 0 &&
    card(
      'Units',
      paged('units', ordered, ROWS, (page) =>
        matrixChart(
          'Who is on when',
          clock,
          page.map((unit) => rowOf(unit, designs.get(unit.id) ?? unit, colourOf(keyOf('unit', unit.id)))),
          hint(
            `A coloured period is on, and its dark part is the share of full output. Running at some time: ${running.length} of ${count(units.length, 'unit')}.`,
          ),
        ),
      ),
    )
  );
}
