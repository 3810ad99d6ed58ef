import { readAll } from '../../ui/api.js';
import { iso, spanName } from '../../ui/clock.js';
import { button, controls, h, hint, select, table } from '../../ui/dom.js';
import { count, listed } from '../../ui/format.js';
import { forWriters } from '../../ui/key.js';
import { least, most } from '../../ui/numbers.js';
import { asked } from '../../ui/state.js';
import { folded, paged, Task } from '../../ui/widgets.js';

/** @typedef {import('./desk.js').Desk} Desk */

const NAMED_GAPS = 2;

/**
 * How far each series reaches, and its gaps. The bar shows a span, and as much again before and after it.
 * @param {Desk} desk
 * @param {string} zone
 * @param {{from: number, to: number}} span
 */
export function reachTable(desk, zone, { from, to }) {
  const [first, length] = [from - (to - from), 3 * (to - from)];
  const piece = (/** @type {string} */ look, /** @type {number[]} */ edges) => {
    const [left, right] = edges.map((instant) => 100 * Math.max(0, Math.min(1, (instant - first) / length)));
    return h('span', { class: look, style: { left: `${left}%`, width: `${right - left}%` } });
  };
  const edgesOf = (/** @type {{from: string, to: string}} */ part) => [Date.parse(part.from), Date.parse(part.to)];
  const rows = desk.series
    .map((series) => ({ id: series.label, series, reaches: desk.reaches(series) }))
    .filter(({ series, reaches }) => series.home !== 'outagesId' && (series.required || reaches.length > 0));

  /** @param {(typeof rows)[0]} row */
  function cells({ id, reaches }) {
    const bars = reaches.map((reach) =>
      h(
        'div',
        { class: 'reach' },
        piece('has', edgesOf(reach)),
        reach.gaps.map((gap) => piece('lacks', edgesOf(gap))),
        piece('span', [from, to]),
      ),
    );
    const gaps = reaches.map(({ gaps, gapCount, layer }) => {
      const distance = (/** @type {(typeof gaps)[0]} */ gap) =>
        Math.max(0, from - edgesOf(gap)[1], edgesOf(gap)[0] - to);
      const near = [...gaps].sort((a, b) => distance(a) - distance(b)).slice(0, NAMED_GAPS);
      const more = gapCount > near.length ? [count(gapCount - near.length, 'other')] : [];
      const text = listed([...near.map((gap) => spanName(gap.from, gap.to, zone)), ...more]) || 'None';
      return h('div', {}, text, desk.kept.feeds?.includes(layer.id) && h('small', {}, `in ${layer.name ?? 'a feed'}`));
    });
    if (reaches.length === 0) {
      return [id, h('span', { class: 'fault' }, 'No values yet'), '', ''];
    }
    const [begins, ends] = [
      least(reaches.map((reach) => edgesOf(reach)[0])),
      most(reaches.map((reach) => edgesOf(reach)[1])),
    ];
    return [id, spanName(iso(begins), iso(ends), zone), bars, gaps];
  }
  const show = (/** @type {typeof rows} */ page) =>
    table('Reach of the series', ['Series', 'Has values for', 'Around the span shown', 'Gaps'], page.map(cells), 4);
  return rows.length > 0 && paged('series', rows, 15, show);
}

/**
 * The stored profiles that other programs feed, which the plant can take series from.
 * @param {Desk} desk
 * @param {() => unknown} changed
 */
export function feedControls(desk, changed) {
  const task = new Task();
  const profiles = asked(() => /** @type {Promise<Api.Summary[]>} */ (readAll('/profiles')));
  const change = (/** @type {(feeds: string[]) => string[]} */ edit) =>
    task.run(async () => {
      await desk.remember((kept) => (kept.feeds = edit(kept.feeds ?? [])));
      await desk.refresh();
      await changed();
    });
  const feed = (/** @type {string} */ id) => {
    const layer = desk.coverage.get(id);
    const name = layer ? (layer.name ?? `Profile ${id.slice(0, 8)}`) : 'A profile that has been deleted';
    return h(
      'span',
      {},
      name,
      ' ',
      button('×', () => change((feeds) => feeds.filter((other) => other !== id)), {
        class: 'quiet',
        'aria-label': `Remove ${name}`,
      }),
    );
  };
  const content = () => {
    const others = (profiles(0).value ?? []).filter(({ id }) => !desk.coverage.has(id));
    /** @type {[string, string][]} */
    const options = others.map(({ id, name }) => [id, name ?? `Profile ${id.slice(0, 8)}`]);
    return [
      hint('A program can add to a stored profile every hour. The plant takes from it what is not stored here.'),
      controls(
        desk.kept.feeds?.map(feed),
        select('Add a feed', [['', 'Add a feed…'], ...options], '', (id) => id && change((feeds) => [...feeds, id])),
      ),
      task.report(),
    ];
  };
  return () =>
    forWriters(
      folded(
        'Feeds',
        () => content(),
        desk.kept.feeds?.some((id) => !desk.coverage.get(id)),
      ),
    );
}
