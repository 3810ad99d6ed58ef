const STORED_AS = 'chp-scheduler.jobs';
const MOST = 200;

/** @typedef {{id: string, name: string, currency: string}} Label */

/** @returns {Label[]} */
function stored() {
  return JSON.parse(localStorage.getItem(STORED_AS) ?? '[]');
}

/**
 * The list of jobs has no names, so the browser keeps those of the jobs that it has shown.
 * @param {Label} label
 */
export function rememberLabel(label) {
  localStorage.setItem(
    STORED_AS,
    JSON.stringify([label, ...stored().filter(({ id }) => id !== label.id)].slice(0, MOST)),
  );
}

export function knownLabels() {
  return new Map(stored().map((label) => [label.id, label]));
}
