import { labelOf } from './words.js';

/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();

/**
 * @param {number | null | undefined} value
 * @param {number} digits after the point
 * @param {'negative' | 'exceptZero'} sign
 */
export function number(value, digits = 1, sign = 'negative') {
  if (value === undefined || value === null) {
    return '–';
  }
  const format =
    formats.get(digits + sign) ??
    new Intl.NumberFormat('en', { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: sign });
  formats.set(digits + sign, format);
  return format.format(value).replace('-', '−');
}

/**
 * A number and its unit, with more digits where it is small.
 * @param {number | null | undefined} value
 * @param {string} unit
 * @param {number} digits
 */
export function amount(value, unit, digits = 1) {
  if (value === undefined || value === null) {
    return '–';
  }
  const small = Math.abs(value) < 10 && Math.abs(value) > 1e-6;
  return `${number(value, small ? Math.max(digits, 2) : digits)}\u00a0${unit}`.trim();
}

/** @param {number | undefined} fraction */
export function gap(fraction) {
  return fraction === undefined ? '–' : `${number(100 * fraction, fraction >= 5e-6 && fraction < 1e-3 ? 3 : 2)}\u00a0%`;
}

/**
 * @param {number} many
 * @param {string} one
 * @param {string} several
 */
export function count(many, one, several = `${one}s`) {
  return `${number(many, 0)} ${many === 1 ? one : several}`;
}

/**
 * When something happened, by the reader's own clock.
 * @param {string} instant
 */
export function moment(instant) {
  return new Date(instant).toLocaleString('en-GB', {
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
  });
}

const DAY = new Intl.DateTimeFormat('en-GB', {
  timeZone: 'UTC',
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
});

/** @param {string} date yyyy-mm-dd */
export const dayName = (date) => DAY.format(Date.parse(date)).replace(',', '');

/** @param {string[]} parts */
export const listed = (parts) => new Intl.ListFormat('en-GB').format(parts);

/**
 * Names a few, and counts more.
 * @param {{id: string}[]} elements
 * @param {string} kind
 */
export function named(elements, kind) {
  return elements.length > 3
    ? count(elements.length, kind)
    : `${kind}${elements.length > 1 ? 's' : ''} ${listed(elements.map(({ id }) => id))}`;
}

/** @param {{id?: string, name?: string}} plant */
export const plantName = ({ id = '', name }) => name ?? `Plant ${id.slice(0, 8)}`;

/** @type {Record<string, Record<string, string>>} */
const OPTION_WORDS = {
  storage: { true: 'with storage', false: 'without storage' },
  lineLimits: { true: 'with line limits', false: 'without line limits' },
  security: { NONE: 'without outages', N_1: 'secure against the loss of any line' },
  mode: { JOINT: 'heat and power together', HEAT_LED: 'heat before power' },
};

/** @param {Api.Options} options */
export function optionWords(options) {
  return Object.entries(options).map(
    ([name, value]) =>
      OPTION_WORDS[name]?.[String(value)] ?? `${labelOf(name)}: ${typeof value === 'object' ? 'set' : value}`,
  );
}
