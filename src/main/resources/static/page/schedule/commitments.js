import { legend } from '../charts/chart.js';
import { ALARM, INK } from '../charts/colours.js';
import { matrixChart } from '../charts/matrix.js';
import { card, h, hint } from '../dom.js';
import { amount } from '../format.js';
import { byId, matters } from '../numbers.js';
import { capacityOf } from '../plant/shapes.js';
import { paged } from '../widgets.js';
import { keyOf } from './balances.js';
import { pinControls } from './pins.js';
import { unitTable } from './units.js';

const ROWS = 30;

/**
 * @param {Api.UnitSchedule} unit
 * @param {Api.Unit} design
 * @param {string} colour
 * @param {import('./pins.js').Pins} [pins]
 * @returns {import('../charts/matrix.js').Row}
 */
function rowOf({ id, on, powerMw, heatMw, reserveMw }, design, colour, pins) {
  const { power, heat, used } = capacityOf(design);
  const share = (/** @type {number} */ t) =>
    Math.max(0, power > 0 ? powerMw[t] / power : heat > 0 ? heatMw[t] / heat : -powerMw[t] / used || 1);
  return {
    id,
    values: on.map(Number),
    cell: (t) => (on[t] ? { colour, share: share(t) } : undefined),
    pins: pins && (() => pins.of(id)),
    press: pins && ((t, shift) => pins.press(id, t, on[t], shift)),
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
      const pin = pins?.of(id)[t] ?? null;
      return [['State', `${on[t] ? 'on' : 'off'}${pin === null ? '' : `, pinned ${pin ? 'on' : 'off'}`}`], ...shown];
    },
  };
}

/** @param {import('./day.js').Day} day */
export function commitmentSection(day) {
  const { system, schedule, clock, colourOf, pins } = day;
  const [units, designs] = [schedule.units ?? [], byId(system.units)];
  const running = units.filter(({ on }) => on.includes(true));
  const ordered = units.length > ROWS / 2 ? [...running, ...units.filter(({ on }) => !on.includes(true))] : units;
  const show = (/** @type {Api.UnitSchedule[]} */ page) =>
    h(
      'div',
      {},
      matrixChart(
        'Who is on when',
        clock,
        page.map((unit) => rowOf(unit, designs.get(unit.id) ?? unit, colourOf(keyOf('unit', unit.id)), pins)),
        pins &&
          legend([
            { name: 'Pinned on: a bar on top', colour: INK, line: 'solid' },
            { name: 'Pinned off: struck through', colour: ALARM, line: 'solid' },
          ]),
        hint('A coloured period is on, and its dark part is the share of full output.'),
      ),
      pins && pinControls(pins, page, clock),
      unitTable(day, page),
    );
  return units.length > 0 && card('Units', paged('units', ordered, ROWS, show));
}
