import { valuesIn } from '../plant/series/kinds.js';
import { plots } from '../plant/series/plots.js';
import { Clock } from '../ui/clock.js';
import { h, hint } from '../ui/dom.js';
import { count } from '../ui/format.js';
import { runs } from '../ui/numbers.js';
import { warnings } from '../ui/widgets.js';

/** @typedef {import('../plant/series/desk.js').Desk} Desk */

/**
 * A series that the plant's files have brought before, and that a day can do without, is easily forgotten.
 * @param {Desk} desk
 * @param {Api.Profile} profile
 */
function lacking(desk, profile) {
  const usual = new Set(desk.kept.files?.flatMap(({ columns = [] }) => columns.map(({ series }) => series)));
  return desk.series
    .filter(
      (series) =>
        series.home === 'seriesId' &&
        series.field !== 'positionMw' &&
        series.field !== 'conditions' &&
        (usual.has(series.name) || desk.reaches(series).some(({ layer }) => layer.id !== desk.kept.seriesId)),
    )
    .flatMap((series) => {
      const values = valuesIn(profile, series) ?? [null];
      const empty = values.filter((value) => value === null).length;
      const when = empty === values.length ? 'this span' : `${count(empty, 'period')} of this span`;
      return empty > 0
        ? `${series.label} has no values for ${when}. The plant’s own figure holds there, if it has one.`
        : [];
    });
}

/**
 * The series and the outages of a request as the service would solve it, and what it would warn of.
 * @param {Desk} desk
 * @param {Api.Preview} preview
 */
export function previewOf(desk, { request, warnings: noted = [] }) {
  const { profile } = request;
  const clock = new Clock(profile);
  const orders = Object.entries(profile.commitment ?? {}).flatMap(([id, held]) =>
    runs(held).flatMap(({ value, first, end }) =>
      value === null ? [] : `${id} ${value ? 'must run' : 'is out'} ${clock.stretch(first, end)}.`,
    ),
  );
  return [
    warnings([...lacking(desk, profile), ...noted], { document: request, clock }, true),
    orders.length > 0 && h('p', { class: 'orders-given' }, orders.join(' ')),
    plots(
      profile,
      desk.series.filter(({ home }) => home === 'seriesId'),
    ),
    hint('These are the values that are solved.'),
  ];
}
