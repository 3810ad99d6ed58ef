import { card, h, hint } from '../dom.js';

/**
 * Why a job that has ended has no schedule.
 * @param {Api.Job} job
 * @param {import('../clock.js').Clock} clock
 */
export function diagnosisCard({ state, error, diagnosis = [] }, clock) {
  if (state === 'CANCELLED') {
    return card('No schedule', h('p', {}, 'The job was cancelled before it had found one.'));
  }
  if (state !== 'INFEASIBLE') {
    return card('The job failed', h('p', { class: 'problem' }, error));
  }
  return card(
    'This day cannot be scheduled',
    diagnosis.length === 0
      ? h('p', {}, error)
      : [
          h('p', {}, 'No schedule keeps every rule. This is what stands in the way:'),
          h(
            'ul',
            { class: 'findings' },
            diagnosis.map(({ rule, element, period, detail }) =>
              h(
                'li',
                {},
                h(
                  'strong',
                  {},
                  [period !== undefined && clock.span(period), element].filter(Boolean).join(' · ') || 'The whole day',
                ),
                ' ',
                h('span', { class: 'badge' }, rule.replaceAll('-', ' ')),
                h('p', {}, detail),
              ),
            ),
          ),
          clock.dated && hint(`Times are in ${clock.zone}.`),
        ],
  );
}
