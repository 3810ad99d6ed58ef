import { download } from '../api.js';
import { card, h } from '../dom.js';
import { action } from '../widgets.js';
import { commitmentSection } from './commitments.js';
import { costSection } from './costs.js';
import { dayOf } from './day.js';
import { heatSection, powerSection, storageSection } from './energy.js';
import { gridSection } from './lines.js';
import { priceSection } from './prices.js';
import { regionSection } from './regions.js';

/** @param {import('./day.js').Day} day */
function downloadSection({ schedule: { id, lines, storages } }) {
  const report = h('div');
  const file = (/** @type {string} */ label, /** @type {string} */ part, /** @type {string} */ type) =>
    action(`${label} (${type.toUpperCase()})`, report, () =>
      download(`/schedules/${id}${part && `/${part}`}`, `${part || 'schedule'}-${id.slice(0, 8)}.${type}`),
    );
  return card(
    'Downloads',
    h(
      'div',
      { class: 'actions' },
      file('Commitments', 'commitments', 'csv'),
      Boolean(lines?.length) && file('Line flows', 'line-flows', 'csv'),
      Boolean(storages?.length) && file('Storage', 'storage', 'csv'),
      file('Schedule', '', 'json'),
      file('Request', 'request', 'json'),
    ),
    report,
  );
}

const SECTIONS = [
  costSection,
  commitmentSection,
  powerSection,
  heatSection,
  storageSection,
  priceSection,
  gridSection,
  regionSection,
  downloadSection,
];

/**
 * The sections that this schedule has something for, each with an address, under a row of links to them.
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 */
export function scheduleSections(request, schedule) {
  const day = dayOf(request, schedule);
  const sections = SECTIONS.flatMap((section) => section(day) || []);
  const links = sections.map((section) => {
    const name = section.getAttribute('aria-label') ?? '';
    section.id = `section-${name.toLowerCase()}`;
    return h('a', { href: `#/jobs/${schedule.id}/${name.toLowerCase()}`, click: () => section.scrollIntoView() }, name);
  });
  return [h('nav', { class: 'sections', 'aria-label': 'Sections' }, links), ...sections];
}
