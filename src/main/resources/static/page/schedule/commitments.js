import { legend } from '../ui/charts/chart.js';
import { ALARM, INK } from '../ui/charts/colours.js';
import { matrixChart } from '../ui/charts/matrix.js';
import { card, hint, live, memo } from '../ui/dom.js';
import { amount } from '../ui/format.js';
import { matters } from '../ui/numbers.js';
import { capacityOf } from '../plant/shapes.js';
import { paged } from '../ui/widgets.js';
import { keyOf } from './balances.js';
import { unitTable } from './units.js';

const ROWS = 30;

/**
 * @param {import('./day.js').Day} day
 * @param {Api.UnitSchedule} unit
 * @returns {import('../ui/charts/matrix.js').Row}
 */
export function rowOf({ system, colourOf, pins }, { id, on, powerMw, heatMw, reserveMw }) {
  const [{ power, heat, used }, colour] = [
    capacityOf(system.units?.find((unit) => unit.id === id) ?? {}),
    colourOf(keyOf('unit', id)),
  ];
  const share = (/** @type {number} */ t) =>
    Math.max(0, power > 0 ? powerMw[t] / power : heat > 0 ? heatMw[t] / heat : -powerMw[t] / used || 1);
  return {
    id,
    values: on.map(Number),
    cell: (t) => (on[t] ? { colour, share: share(t) } : undefined),
    pins: pins?.of(id),
    press: (t, shift) => pins?.press(id, t, on[t], shift),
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
      return [
        [
          'State',
          `${on[t] ? 'on' : 'off'}${pin === null ? '' : `, ${pins?.isGiven(id, t) ? 'held' : 'pinned'} ${pin ? 'on' : 'off'}`}`,
        ],
        ...shown,
      ];
    },
  };
}

/** @param {import('./day.js').Day} day */
export function commitmentSection(day) {
  const { schedule, clock, pins } = day;
  const units = schedule.units ?? [];
  const running = units.filter(({ on }) => on.includes(true));
  const ordered = units.length > ROWS / 2 ? [...running, ...units.filter(({ on }) => !on.includes(true))] : units;
  const matrix = (/** @type {Api.UnitSchedule[]} */ page) => {
    const rows = page.map((unit) => rowOf(day, unit));
    const key = legend([
      { name: 'Held on: a bar on top', colour: INK, line: 'solid' },
      { name: 'Held off: struck through', colour: ALARM, line: 'solid' },
    ]);
    return matrixChart('Who is on when', clock, rows, [
      rows.some((row) => row.pins?.some((pin) => pin !== null)) && key,
      hint('A coloured period is on, and its dark part is the share of full output.'),
    ]);
  };
  const show = (/** @type {Api.UnitSchedule[]} */ page) => [
    live(() => [memo([page, pins?.revision], () => matrix(page)), pins?.controls(page, clock)]),
    unitTable(day, page),
  ];
  return units.length > 0 && card('Units', paged('units', ordered, ROWS, show));
}
