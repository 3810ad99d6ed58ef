import { QUANTITIES, unitOfSum } from '../plant/constraints.js';
import { figure } from '../ui/charts/chart.js';
import { ALARM, BLUE, QUIET } from '../ui/charts/colours.js';
import { periodChart } from '../ui/charts/periods.js';
import { card, h, hint, pair, table } from '../ui/dom.js';
import { amount, listed } from '../ui/format.js';
import { byId, runs, seriesOf } from '../ui/numbers.js';
import { paged } from '../ui/widgets.js';

/**
 * A constraint's sum against its bounds: a chart of the periods, or a row for each day.
 * @param {import('./day.js').Day} day
 * @param {Api.Constraint} design
 * @param {Api.ConstraintSchedule} result
 */
function constraintFigure(
  { profile, schedule, clock, initialState },
  { id, per, terms = [], min, max },
  { value = [], excess = [] },
) {
  const unit = unitOfSum({ per, terms });
  const least = (/** @type {number} */ t) => seriesOf(profile.constraintMin, id)?.[t] ?? min ?? null;
  const most = (/** @type {number} */ t) => seriesOf(profile.constraintMax, id)?.[t] ?? max ?? null;
  const words = terms.map(
    (term) => `${(term.factor ?? 1) === 1 ? '' : `${term.factor} × `}${QUANTITIES[term.quantity][0]} of ${term.unit}`,
  );
  const used = per === 'DAY' && seriesOf(initialState?.usedToday, id);
  const about = hint(
    `The sum of ${listed(words)}.`,
    Boolean(used) && ` Before the start, the day had counted ${amount(Number(used), unit)}.`,
  );
  if (per === 'PERIOD') {
    /** @type {import('../ui/charts/periods.js').Series[]} */
    const all = [
      { name: 'Sum', values: value, colour: BLUE },
      { name: 'Most', values: value.map((_, t) => most(t)), colour: ALARM, line: 'dashed' },
      { name: 'Least', values: value.map((_, t) => least(t)), colour: QUIET, line: 'dashed' },
    ];
    const series = all.filter(({ values }) => values.some((one) => one !== null));
    return h('div', {}, periodChart({ title: id, unit, clock, series, height: 220 }), about);
  }
  const spans = runs((schedule.units?.[0].on ?? []).map((_, t) => per === 'DAY' && clock.date(t)));
  const rows = spans.map(({ first }, i) => [
    per === 'DAY' ? (clock.day(first) ?? `Day ${i + 1}`) : 'The whole horizon',
    ...[value[i], least(first), most(first), excess[i] || null].map((one) => amount(one, unit)),
  ]);
  return figure(id, [table(id, ['Span', 'Sum', 'Least', 'Most', 'Excess'], rows), about]);
}

/** @param {import('./day.js').Day} day */
export function constraintSection(day) {
  const [results, designs] = [byId(day.schedule.constraints), day.system.constraints ?? []];
  const show = (/** @type {Api.Constraint[]} */ page) =>
    pair(page.map((design) => constraintFigure(day, design, results.get(design.id) ?? design)));
  return results.size > 0 && card('Constraints', paged('constraints', designs, 6, show));
}
