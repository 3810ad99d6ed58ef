import { forceButton, jobLink, jobTable } from '../job/list.js';
import { pause, query, read } from '../ui/api.js';
import { Clock, dayAfter, instantOf, iso, localOf, MINUTE, QUARTER, spanName } from '../ui/clock.js';
import { actions, button, card, h, heading, hint, link, list, memo, notice, redraw } from '../ui/dom.js';
import { dayName, listed } from '../ui/format.js';
import { Form } from '../ui/forms/form.js';
import { forWriters } from '../ui/key.js';
import { seriesOf } from '../ui/numbers.js';
import { Task } from '../ui/widgets.js';
import { actualFigures, inForceAt, meterCharts, nowFacts, readDay, unitChart } from './in-force.js';
import { Desk } from './series/desk.js';
import { Entry } from './series/entry.js';
import { Files } from './series/files.js';
import { yesterdayCard } from './series/forecasts.js';
import { feedControls, reachTable } from './series/reach.js';
import { isZone, usualZone, zoneField } from './series/zone.js';

const LAST_PLANT = 'chp-scheduler.plant';
const RECENT = 8;

/** The plant that the page opens on: the one whose day this browser showed last, or the only one. */
export async function usualPlant() {
  /** @type {Api.Page<Api.Summary>} */
  const { items } = await read('/systems?limit=1000');
  return (
    items.find(({ id }) => id === localStorage.getItem(LAST_PLANT)) ?? (items.length === 1 ? items[0] : undefined)
  )?.id;
}

/**
 * The units that a schedule in force still runs while they are reported out.
 * @param {import('./in-force.js').Followed} followed
 * @param {Api.Profile} outages
 * @param {number} now
 */
function runWhileOut({ stretches }, outages, now) {
  const clock = new Clock(outages);
  const ids = stretches.flatMap(({ day, from, to }) =>
    (day.schedule.units ?? []).flatMap(({ id, on }) => {
      const clashes = (/** @type {boolean} */ running, /** @type {number} */ t) => {
        const middle = day.clock.at(t + 0.5);
        const held = [t, t + 0.5, t + 0.99].map(
          (part) => seriesOf(outages.commitment, id)?.[Math.floor(clock.periodAt(day.clock.at(part)))],
        );
        return running && middle > from && middle < to && day.clock.at(t + 1) > now && held.includes(false);
      };
      return on.some(clashes) ? id : [];
    }),
  );
  return [...new Set(ids)];
}

/**
 * A plant's day: the schedule in force, the meters against it, and how far its series reach.
 * @type {import('../app.js').View}
 */
export async function todayView({ id, query: given, meanwhile }) {
  const desk = await Desk.open(id);
  localStorage.setItem(LAST_PLANT, id);
  const setting = { timeZone: await usualZone(desk) };
  const [form, task] = [new Form(setting), new Task()];
  let zone = setting.timeZone;

  async function load() {
    const now = MINUTE * Math.floor(Date.now() / MINUTE);
    const today = localOf(now, zone).slice(0, 10);
    const date = /^\d{4}-\d\d-\d\d$/.test(given.get('day') ?? '') ? String(given.get('day')) : today;
    const [from, to] = [0, 1].map((days) => instantOf(`${dayAfter(date, days)}T00:00`, zone));
    const jobs = (/** @type {object} */ filter) =>
      read(`/jobs${query({ systemId: id, ...filter })}`).then(({ items }) => /** @type {Api.Job[]} */ (items));
    const bidDate = date === today ? dayAfter(date, 1) : date;
    const [recent, inForce, next, outages, [bids]] = await Promise.all([
      jobs({ limit: RECENT }),
      jobs({ inForce: true, covers: date, limit: 1000 }),
      jobs({ inForce: true, covers: dayAfter(date, 1) }),
      desk.part(desk.kept.outagesId, from),
      jobs({ kind: 'PLAN', day: bidDate, limit: 1 }),
    ]);
    const following = inForceAt(next, instantOf(`${dayAfter(date, 1)}T12:00`, zone));
    return {
      now,
      today,
      date,
      span: { from, to },
      recent,
      following,
      outages,
      bidDate,
      bids,
      followed: await readDay(desk, { from, to }, zone, inForce),
    };
  }
  let shown = await load();
  const reload = async () => {
    const newest = (loading = load());
    const loaded = await newest;
    shown = newest === loading ? loaded : shown;
  };
  /** @type {Promise<unknown>} */
  let loading;
  const files = new Files(desk, () => ({ timeZone: zone, date: shown.date }), reload).keptAs(`files ${desk.id}`);
  const entry = new Entry(desk, () => zone, reload);
  const feeds = feedControls(desk, reload);
  const yesterday = yesterdayCard(desk);

  async function keepFresh() {
    for (;;) {
      await pause(shown.recent.every(({ finishedAt }) => finishedAt) ? MINUTE - (Date.now() % MINUTE) : 2000);
      await desk.refresh();
      await reload();
      redraw();
    }
  }
  meanwhile(keepFresh());

  async function changeZone() {
    await desk.remember((kept) => (kept.timeZone = setting.timeZone));
    zone = setting.timeZone;
    await reload();
  }

  function forceCard() {
    const { now, date, followed, following, outages, bids } = shown;
    const out = runWhileOut(followed, outages, now);
    const stretch = (/** @type {(typeof followed.stretches)[0]} */ { from, to, job }) => [
      h('b', {}, spanName(iso(from), iso(to), zone).replace(/^.*, /, '').replace(dayName(date), 'All day')),
      ' ',
      jobLink(job),
    ];
    return card(
      'In force',
      out.length > 0 &&
        h(
          'p',
          { class: 'problem', role: 'alert' },
          `The schedule in force runs ${listed(out)}, which is reported out. Plan again, and put that in force.`,
        ),
      followed.stretches.length === 0
        ? notice(
            `No schedule is in force on ${dayName(date)}. `,
            shown.recent.length > 0 ? 'Put one in force below, or plan the day.' : 'Begin with a plan.',
          )
        : [nowFacts(followed, now), memo([shown], () => unitChart(followed, now))],
      list(
        [
          ...followed.stretches.map(stretch),
          [
            h('b', {}, date === shown.today ? 'Tomorrow' : 'The day after'),
            ' ',
            following ? jobLink(following) : 'has no schedule in force yet',
          ],
          ...(bids ? [[h('b', {}, date === shown.today ? 'Tomorrow’s bids' : 'Its bids'), ' ', jobLink(bids)]] : []),
        ],
        'stretches',
      ),
      entry.outages(outages),
    );
  }

  return () => {
    const { now, today, date, span, followed, recent } = shown;
    const day = (/** @type {string} */ other) => `#/today/${id}${query({ day: other === today ? '' : other })}`;
    const plan = (/** @type {object} */ more) => `#/day${query({ plant: id, ...more })}`;
    const fromNow = date === today ? { from: QUARTER * Math.floor(now / QUARTER), to: span.to } : span;
    const meters = () => [meterCharts(followed, desk.system, now), actualFigures(followed)];
    const anyMeter = followed.meters.some(({ start }) => start);
    return [
      heading(
        desk.name,
        h(
          'span',
          { class: 'days' },
          h('a', { href: day(dayAfter(date, -1)), 'aria-label': 'The day before' }, '‹'),
          `${date === today ? 'Today, ' : ''}${dayName(date)}`,
          h('a', { href: day(dayAfter(date, 1)), 'aria-label': 'The day after' }, '›'),
          date !== today && h('a', { href: day(today) }, 'Today'),
        ),
        forWriters(
          date === today
            ? [
                link('Plan tomorrow', plan({ date: dayAfter(today, 1) }), 'primary'),
                link('Plan the rest of today', plan({ from: 'now' })),
              ]
            : link('Plan this day', plan({ date }), 'primary'),
          Boolean(desk.system.markets?.length) &&
            date >= today &&
            link(date === today ? 'Bid for tomorrow' : 'Bid for this day', `${plan({ date: shown.bidDate })}&bid`),
          button('Report a unit out', () => entry.open(true, fromNow)),
        ),
        link('Its units', `#/plants/${id}`),
      ),
      forceCard(),
      (anyMeter || followed.stretches.length > 0) &&
        card(
          'Meters',
          memo([shown], meters),
          !anyMeter &&
            hint(
              'There are no readings for this day. Drop a file with them below, and they are drawn against the plan.',
            ),
        ),
      yesterday(date, zone),
      card(
        'Series',
        reachTable(desk, zone, span),
        forWriters(
          files.draw(),
          h('div', { class: 'fields' }, zoneField(form.root.at('timeZone'))),
          actions(
            setting.timeZone !== zone &&
              isZone(setting.timeZone) &&
              task.button('Change the time zone', changeZone, { class: 'primary' }),
            button('Type a value', () => entry.open(false, span)),
          ),
        ),
        feeds(),
      ),
      card(
        'Schedules',
        jobTable(recent, { zone, more: (job) => forceButton(job, task, reload) }),
        task.report(),
        recent.length > 0 && h('a', { href: `#/jobs?systemId=${id}` }, 'Show all'),
      ),
      entry.dialog(),
    ];
  };
}
