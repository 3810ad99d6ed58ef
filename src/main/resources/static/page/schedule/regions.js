import { figure } from '../ui/charts/chart.js';
import { BLUE } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, h, hint, table } from '../ui/dom.js';
import { number } from '../ui/format.js';
import { byId } from '../ui/numbers.js';
import { shapeChart } from '../plant/drawing.js';
import { conditionOf, isChp } from '../plant/shapes.js';
import { paged } from '../ui/widgets.js';
import { keyOf } from './balances.js';

const CHARTS = innerWidth < 600 ? 4 : 8;

/**
 * @param {Api.Unit & Api.UnitSchedule} unit
 * @param {import('../ui/clock.js').Clock} clock
 * @param {string} colour
 */
function regionChart(unit, clock, colour) {
  const { id, on, starting, fuelMw, heatMw, powerMw } = unit;
  const periods = on.flatMap((running, t) => (running && !starting?.[t] ? [t] : []));
  const title = on.includes(true) ? id : `${id} (off throughout)`;
  const dots = periods.map((t) => ({
    name: `${id} · ${clock.span(t)}`,
    point: { fuelMw: fuelMw[t], heatMw: heatMw[t], powerMw: powerMw[t] },
  }));
  return figure(title, shapeChart(unit, `Operating points of ${id}`, dots, colour), () =>
    table(
      title,
      [clock.axis, 'Power, MW', 'Heat, MW'],
      periods.map((t) => [clock.instant(t), number(powerMw[t], 2), number(heatMw[t], 2)]),
    ),
  );
}

/** @param {import('./day.js').Day} day */
export function regionSection({ system, profile, schedule, clock, colourOf }) {
  const designs = byId(system.units);
  const chps = (schedule.units ?? [])
    .map((unit) => ({ ...designs.get(unit.id), ...unit }))
    .filter((unit) => isChp(unit) || conditionOf(unit))
    .sort((a, b) => Number(b.on.includes(true)) - Number(a.on.includes(true)));
  return (
    chps.length > 0 &&
    card(
      'Shapes',
      hint('A dot for each period that a unit runs, on the line or in the region where it can run.'),
      paged('shapes', chps, CHARTS, (page) =>
        h(
          'div',
          { class: 'tiles' },
          page.map((unit) => regionChart(unit, clock, colourOf(keyOf('unit', unit.id)))),
        ),
      ),
      Object.entries(profile.conditions ?? {}).map(([name, values]) =>
        periodChart({
          title: `Condition ${name}`,
          unit: '',
          clock,
          height: 200,
          series: [{ name, values, colour: BLUE, line: 'solid' }],
        }),
      ),
    )
  );
}
