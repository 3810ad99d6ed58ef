import { download } from '../ui/api.js';
import { actions, card, h, live } from '../ui/dom.js';
import { byId } from '../ui/numbers.js';
import { Task } from '../ui/widgets.js';
import { commitmentSection } from './commitments.js';
import { constraintSection } from './constraints.js';
import { costSection, isLong } from './costs.js';
import { readSummary } from './day.js';
import { heatSection, powerSection, storageSection } from './energy.js';
import { gridSection } from './lines.js';
import { oneDaySection } from './one-day.js';
import { orderSection } from './orders.js';
import { priceSection } from './prices.js';
import { regionSection } from './regions.js';
import { marketSection, reserveSection } from './trading.js';
import { durationSection, monthSection } from './year.js';

/**
 * @param {string} route of a schedule or a plan
 * @param {string} stem ends each file's name
 * @param {[label: string, part: string, type: string, offered?: unknown][]} files
 */
export function downloadCard(route, stem, files) {
  const task = new Task();
  const button = (/** @type {(typeof files)[0]} */ [label, part, type, offered = true]) =>
    Boolean(offered) &&
    task.button(`${label} (${type === 'xlsx' ? type : type.toUpperCase()})`, () =>
      download(`${route}${part && `/${part}`}`, `${part || label.toLowerCase()}-${stem}.${type}`),
    );
  return card(
    'Downloads',
    live(() => [actions(files.map(button)), task.report()]),
  );
}

/** @param {import('./day.js').Day} day */
export function downloadSection({
  schedule: { id, lines = [], storages = [], markets = [], reserves = [] },
  profile,
  clock,
}) {
  return downloadCard(`/schedules/${id}`, `${clock.dated ? `${clock.date(0)}-` : ''}${id.slice(0, 8)}`, [
    ['Workbook', 'workbook', 'xlsx'],
    ['Summary', 'summary', 'csv'],
    ['Commitments', 'commitments', 'csv'],
    ['Storage', 'storage', 'csv', storages.length],
    ['Markets', 'markets', 'csv', markets.length],
    ['Prices', 'prices', 'csv'],
    ['Reserve', 'reserves', 'csv', reserves.length > 0 || 'reserveMw' in profile],
    ['Line flows', 'line-flows', 'csv', lines.length],
    ['Schedule', '', 'json'],
    ['Request', 'request', 'json'],
    ['Model', 'model', 'mps'],
  ]);
}

const SECTIONS = [
  costSection,
  commitmentSection,
  heatSection,
  powerSection,
  storageSection,
  priceSection,
  marketSection,
  reserveSection,
  constraintSection,
  gridSection,
  regionSection,
  orderSection,
];

/**
 * The sections that a schedule has something for.
 * @param {import('./day.js').Day} day
 */
export const scheduleSections = (day) => SECTIONS.flatMap((section) => section(day) || []);

/**
 * Those of a job's schedule. One that is too long to draw period by period is summed up, and opened a day at a time.
 * @param {import('./day.js').Day} day
 */
export async function sectionsOfJob(day) {
  if (!isLong(day)) {
    return scheduleSections(day);
  }
  const { schedule, system } = day;
  const [months, days] = await Promise.all(['MONTH', 'DAY'].map((by) => readSummary(schedule.id ?? '', { by })));
  const designs = byId(system.constraints);
  const constraints = schedule.constraints?.filter(({ id }) => designs.get(id)?.per !== 'PERIOD');
  return [
    costSection(day),
    monthSection(day, months),
    durationSection(day),
    storageSection(day, 'Levels'),
    constraintSection({ ...day, schedule: { ...schedule, constraints } }),
    oneDaySection(day, days, (one) => SECTIONS.map((section) => section !== costSection && section(one))),
  ].flatMap((section) => section || []);
}

/**
 * The sections under a row of links to them.
 * @param {string} job
 * @param {Drawn[]} sections
 */
export function withLinks(job, sections) {
  const links = sections.map(({ props }) => {
    // A second click on a link changes no address.
    const click = () => document.querySelector(`[data-section="${props['data-section']}"]`)?.scrollIntoView();
    return h('a', { href: `#/jobs/${job}/${props['data-section']}`, click }, props['aria-label']);
  });
  return [h('nav', { class: 'sections', 'aria-label': 'Sections' }, links), ...sections];
}
