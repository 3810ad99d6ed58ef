import { dayName } from './format.js';

export const MINUTE = 60_000;
export const QUARTER = 15 * MINUTE;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/**
 * Minutes ahead of UTC, by the offset at the end of a text.
 * @param {string} text
 */
function offsetIn(text) {
  const [, sign, hours, minutes] = /([+-])(\d\d?):?(\d\d)?(?::\d\d)?$/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours ?? 0) + Number(minutes ?? 0));
}

/** @param {number} minutes */
function hoursAndMinutes(minutes) {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

/** @param {number} offset */
function offsetName(offset) {
  return offset === 0 ? 'UTC' : `UTC${offset < 0 ? '−' : '+'}${hoursAndMinutes(Math.abs(offset))}`;
}

/**
 * @param {string} zone
 * @returns {(instant: number) => number} the zone's offset at an instant
 */
function offsetsOf(zone) {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
    /** @type {Map<number, number>} */
    const known = new Map();
    return (instant) => known.get(instant) ?? Number(known.set(instant, offsetIn(format.format(instant))).get(instant));
  } catch {
    return () => offsetIn(zone); // such as UTC+01:00, which the service takes and browsers do not
  }
}

const SHORT_DAY = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', day: 'numeric', month: 'short' });

/**
 * @param {string} date yyyy-mm-dd
 * @param {number} days
 */
export function dayAfter(date, days) {
  return new Date(Date.parse(date) + days * 1440 * MINUTE).toISOString().slice(0, 10);
}

/**
 * The instant of a local time. Of two that read alike it is the first, and one that the clocks skip lies after the change.
 * @param {string} local yyyy-mm-ddThh:mm
 * @param {string} zone
 */
export function instantOf(local, zone) {
  const [wall, offsetAt] = [Date.parse(`${local}Z`), offsetsOf(zone)];
  const both = [-1440, 1440].map((minutes) => wall - offsetAt(wall + minutes * MINUTE) * MINUTE);
  return both.find((instant) => instant + offsetAt(instant) * MINUTE === wall) ?? both[0];
}

/**
 * @param {number} instant
 * @param {string} zone
 * @returns {string} yyyy-mm-ddThh:mm
 */
export const localOf = (instant, zone) =>
  new Date(instant + offsetsOf(zone)(instant) * MINUTE).toISOString().slice(0, 16);

/**
 * An instant as the service takes it.
 * @param {number} instant
 */
export const iso = (instant) => new Date(instant).toISOString().replace('.000', '');

/**
 * A span of two times that the service wrote, in a zone or else each at its own offset.
 * @param {string} start
 * @param {string} end
 * @param {string} [zone]
 */
export function spanName(start, end, zone) {
  const [from, to] = [start, end].map((time) => (zone ? localOf(Date.parse(time), zone) : time));
  const toMidnight = to.slice(11, 16) === '00:00';
  const [first, last] = [from.slice(0, 10), toMidnight ? dayAfter(to.slice(0, 10), -1) : to.slice(0, 10)];
  const times = [from.slice(11, 16), toMidnight ? '24:00' : to.slice(11, 16)];
  const whole = times.join() === '00:00,24:00';
  if (first === last) {
    return whole ? dayName(first) : `${dayName(first)}, ${times[0]} to ${times[1]}`;
  }
  const begins = first.slice(0, 4) === last.slice(0, 4) ? dayName(first).slice(0, -5) : dayName(first);
  return whole ? `${begins} to ${dayName(last)}` : `${begins} ${times[0]} to ${dayName(last)} ${times[1]}`;
}

/** Names periods by the profile's clock, whatever the browser's is. Without a start, they count from 00:00. */
export class Clock {
  /** @param {Api.Profile} profile */
  constructor({ start, timeZone, stepMinutes = 60 }) {
    this.step = stepMinutes;
    this.dated = start !== undefined;
    const offset = offsetIn(start ?? '');
    this.start = start
      ? Date.parse(`${start.replace(/[ t]/, 'T').replace(/([zZ]|[+-][\d:]+)$/, '')}Z`) - offset * MINUTE
      : 0;
    this.offsetAt = start && timeZone ? offsetsOf(timeZone) : () => offset;
    this.zone = timeZone ?? offsetName(offset);
    this.axis = this.dated ? `Time (${this.zone})` : 'Time from the start (h:min)';
  }

  /**
   * The instant at which a period begins.
   * @param {number} period
   */
  at(period) {
    return this.start + period * this.step * MINUTE;
  }

  /**
   * The periods that have gone by at an instant, with a fraction.
   * @param {number} instant
   */
  periodAt(instant) {
    return (instant - this.start) / (this.step * MINUTE);
  }

  /** @param {number} period */
  #offset(period) {
    return this.offsetAt(this.at(period));
  }

  /**
   * A date whose UTC fields show the local time.
   * @param {number} period
   */
  #local(period) {
    return new Date(this.start + (period * this.step + this.#offset(period)) * MINUTE);
  }

  /** @param {number} period */
  time(period) {
    return this.dated ? this.#local(period).toISOString().slice(11, 16) : hoursAndMinutes(period * this.step);
  }

  /** @param {number} period */
  tick(period) {
    const time = this.time(period);
    return this.dated && period > 0 && time === '00:00' ? SHORT_DAY.format(this.#local(period)) : time;
  }

  /**
   * The offset, once the clocks have changed, so that no two periods read alike.
   * @param {number} period
   */
  offsetNote(period) {
    return this.#offset(period) === this.#offset(0) ? '' : ` (${offsetName(this.#offset(period))})`;
  }

  /** @param {number} period */
  instant(period) {
    const time = this.time(period);
    return this.dated ? `${SHORT_DAY.format(this.#local(period))} ${time}${this.offsetNote(period)}` : time;
  }

  /** @param {number} period */
  span(period) {
    return `${this.instant(period)} to ${this.time(period + 1)}`;
  }

  /**
   * The local date on which a period begins, as yyyy-mm-dd.
   * @param {number} period
   */
  date(period) {
    return this.#local(period).toISOString().slice(0, 10);
  }

  day(period = 0) {
    return this.dated ? dayName(this.date(period)) : undefined;
  }

  /**
   * Some periods with their dates.
   * @param {number} first
   * @param {number} end the period after the last
   */
  spanName(first, end) {
    return this.dated
      ? spanName(this.#local(first).toISOString(), this.#local(end).toISOString())
      : this.stretch(first, end);
  }

  /**
   * A time, with its day or offset only where that is not the one of an earlier period.
   * @param {number} period
   */
  after(period, earlier = 0) {
    const alike = this.date(period) === this.date(earlier) && this.#offset(period) === this.#offset(earlier);
    return alike ? this.time(period) : this.instant(period);
  }

  /**
   * @param {number} first
   * @param {number} end the period after the last
   */
  stretch(first, end) {
    const toMidnight = this.dated && this.time(end) === '00:00' && this.date(end - 1) === this.date(first);
    return `from ${this.after(first)} to ${toMidnight ? '24:00' : this.after(end, first)}`;
  }
}
