import { card, h, hint, list } from '../ui/dom.js';
import { listed } from '../ui/format.js';
import { capital, plain } from '../ui/words.js';
import { largestFirst } from '../ui/numbers.js';

/** @typedef {import('../ui/clock.js').Clock} Clock */

const MOST_STRETCHES = 4;
/** With which a rolling job begins each finding. */
const DATE = /^(\d{4}-\S+|day \d+ at \S+): /;
const SURPLUS = /too much/;
const OUTAGE = / after the loss of line '.*?'/;

/**
 * How the commonest findings read, from who, how much and when. The others keep the service's own words.
 * @type {Record<string, (who: string, mw: string, when: string, detail: string) => string>}
 */
const SENTENCES = {
  'heat-balance': (zone, mw, when, detail) =>
    SURPLUS.test(detail)
      ? `${zone} gets ${mw} more heat than it can take ${when}.`
      : `${zone} is short of ${mw} ${when}. Add plant, lower the heat load, or give unserved heat a price under the options.`,
  'power-balance': (bus, mw, when, detail) =>
    `${bus === 'system' ? 'The plant' : `Bus ${bus}`} ${SURPLUS.test(detail) ? `has ${mw} of power too much` : `is short of ${mw} of power`} ${when}.`,
  'line-limit': (line, mw, when, detail) =>
    `Line ${line} would have to carry ${mw} above its limit ${when}${OUTAGE.exec(detail) ?? ''}.`,
  'dump-limit': (zone, mw, when) => `${zone} has ${mw} of heat that it may not dump ${when}.`,
  reserve: (_, mw, when) => `The spinning reserve is short of ${mw} ${when}.`,
  'reserve-product': (product, mw, when) =>
    `Reserve ${product} is short of ${mw} ${when}. Require less, add providers, or give its shortfall a price.`,
};

/**
 * @param {number[]} periods
 * @param {Clock} clock
 */
function stretches(periods, clock) {
  const all = new Set(periods);
  const sorted = [...all].sort((a, b) => a - b);
  const lasts = sorted.filter((t) => !all.has(t + 1));
  const each = sorted.filter((t) => !all.has(t - 1)).map((first, i) => clock.stretch(first, lasts[i] + 1));
  const more = each.length - MOST_STRETCHES;
  return listed(more > 1 ? [...each.slice(0, MOST_STRETCHES), `${more} more times`] : each);
}

/**
 * @param {Api.Finding[]} alike
 * @param {Clock} clock
 */
function sentence(alike, clock) {
  const [{ rule, element = '', amount, detail, period }] = largestFirst(alike, (finding) => finding.amount);
  const when = stretches(
    alike.flatMap((finding) => finding.period ?? []),
    clock,
  );
  const upTo = alike.some((finding) => finding.amount < amount * 0.999) ? 'up to ' : '';
  if (Object.hasOwn(SENTENCES, rule) && period !== undefined) {
    const mw = `${upTo}${amount.toLocaleString('en', amount < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 1 })} MW`;
    return SENTENCES[rule](element, mw, when, detail);
  }
  const timed = detail
    .replace(new RegExp(`\\bin period ${period}\\b`), alike.length > 1 ? `${when}${upTo && ', at worst'}` : '$&')
    .replace(/\b(in )?period (\d+)\b/g, (_, within, t) => `${within ? 'at ' : ''}${clock.after(Number(t))}`);
  return `${capital(plain(timed === detail && when ? detail.replace(/(?=[.;] )|$/, ` (${when})`) : timed))}.`;
}

/**
 * Findings that differ only in their numbers become one sentence.
 * @param {Api.Finding[]} findings
 * @param {Clock} clock
 */
function sentences(findings, clock) {
  /** @type {Map<string, Api.Finding[]>} */
  const groups = new Map();
  for (const dated of findings) {
    const finding = { ...dated, detail: dated.detail.replace(DATE, '') };
    const key = JSON.stringify([finding.rule, finding.element, finding.detail.replace(/(?<=\s)-?\d[\d.,E-]*/g, '')]);
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  return [...groups.values()].map((alike) => sentence(alike, clock));
}

/**
 * Why a job that has ended has no schedule.
 * @param {Api.Job} job
 * @param {Clock} clock
 */
export function diagnosisCard({ state, error, diagnosis = [] }, clock) {
  if (state === 'CANCELLED') {
    return card('No schedule', h('p', {}, 'The job was cancelled before it had found one.'));
  }
  if (state !== 'INFEASIBLE') {
    return card(
      'The job failed',
      h('p', { class: 'problem' }, plain(error ?? '')),
      diagnosis.length > 0 && list(sentences(diagnosis, clock), 'findings'),
    );
  }
  return card(
    'This day cannot be scheduled',
    diagnosis.length === 0
      ? h('p', {}, error)
      : [
          h('p', {}, 'No schedule keeps every rule. This is what stands in the way:'),
          list(sentences(diagnosis, clock), 'findings'),
          clock.dated && hint(`Times are in ${clock.zone}.`),
        ],
  );
}
