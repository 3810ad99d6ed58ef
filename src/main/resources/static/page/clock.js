const MINUTE = 60_000;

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
    return (instant) => offsetIn(format.format(instant));
  } catch {
    return () => offsetIn(zone); // such as UTC+01:00, which the service takes and browsers do not
  }
}

const DAY = new Intl.DateTimeFormat('en-GB', {
  timeZone: 'UTC',
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
});
const SHORT_DAY = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', day: 'numeric', month: 'short' });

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

  /** @param {number} period */
  #offset(period) {
    return this.offsetAt(this.start + period * this.step * MINUTE);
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
   * With its day, and once the clocks have changed with its offset, so that no two periods read alike.
   * @param {number} period
   */
  instant(period) {
    const changed = this.#offset(period) === this.#offset(0) ? '' : ` (${offsetName(this.#offset(period))})`;
    return this.dated ? `${SHORT_DAY.format(this.#local(period))} ${this.time(period)}${changed}` : this.time(period);
  }

  /** @param {number} period */
  span(period) {
    return `${this.instant(period)} to ${this.time(period + 1)}`;
  }

  day() {
    return this.dated ? DAY.format(this.#local(0)).replace(',', '') : undefined;
  }
}
