import { read } from '../../ui/api.js';
import { h } from '../../ui/dom.js';
import { field } from '../../ui/forms/inputs.js';

const ZONES = Intl.supportedValuesOf('timeZone');
const SUGGESTIONS = h(
  'datalist',
  { id: 'time-zones' },
  ZONES.map((value) => h('option', { value })),
);

/**
 * The plant's zone. Until it has one, that of its series or of its last schedule, or else the browser's.
 * @param {import('./desk.js').Desk} desk
 * @returns {Promise<string>}
 */
export async function usualZone(desk) {
  const known = desk.kept.timeZone ?? [...desk.coverage.values()].find((layer) => layer?.timeZone)?.timeZone;
  const [last] = known ? [] : (await read(`/jobs?systemId=${desk.id}&kind=SCHEDULE&limit=1`)).items;
  const solved = last && (await read(`/schedules/${last.id}/request`)).profile.timeZone;
  return known ?? solved ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** @param {string | undefined} zone */
export function isZone(zone = '') {
  try {
    return /^[A-Z+-]/.test(zone) && Boolean(new Intl.DateTimeFormat('en', { timeZone: zone }));
  } catch {
    return /^(UTC|GMT)[+-]\d/.test(zone);
  }
}

/** @param {import('../../ui/forms/slot.js').Slot} slot */
export function zoneField(slot) {
  const hints = isZone(slot.value)
    ? []
    : [{ pointer: slot.pointer, detail: 'must be a time zone such as Europe/Copenhagen' }];
  const description = 'Whose day it is, and where the times lie for which a file states no zone.';
  return [field(slot.with({ hints }), { type: 'string', format: 'time-zone', description }, true), SUGGESTIONS];
}
