import { h, heading, hint, table } from '../ui/dom.js';
import { moment } from '../ui/format.js';
import { listing } from '../ui/listing.js';

/** @param {Api.StudySummary} study */
export const studyName = ({ id, name }) => name ?? `Study ${id.slice(0, 8)}`;

/** @param {Api.StudySummary[]} studies */
export function studyTable(studies) {
  const rows = studies.map((study) => [
    h('a', { href: `#/studies/${study.id}` }, studyName(study)),
    moment(study.createdAt),
  ]);
  return studies.length === 0
    ? hint('No studies yet. A study solves one day in several ways: open a schedule, and choose “What if…”.')
    : table('Studies', ['Study', 'Started'], rows);
}

/** @type {import('../app.js').View} */
export async function studiesView() {
  const studies = await listing('/studies');
  return () => [heading('Studies', 'Newest first.'), studies.draw(studyTable)];
}
