import { read, remove } from '../api.js';
import { Clock } from '../clock.js';
import { fill, h, heading, hint, link } from '../dom.js';
import { jobName, optionWords } from '../format.js';
import { departures, HEAT_LED } from '../plant/options.js';
import { dayOf } from '../schedule/day.js';
import { Pins } from '../schedule/pins.js';
import { downloadSection, scheduleSections, withLinks } from '../schedule/sections.js';
import { action, badge, warnings } from '../widgets.js';
import { diagnosisCard } from './diagnosis.js';
import { showPlan } from './plan.js';
import { followed } from './progress.js';
import { hasSchedule } from './solved.js';
import { fileWarnings } from './submit.js';

/**
 * The pins of the schedule that was shown last, which are still there on coming back from their result.
 * @type {Pins | undefined}
 */
let pins;

/**
 * @param {Api.Job} job
 * @param {Api.Request} request
 * @param {Api.Schedule} schedule
 */
function scheduleOf(job, request, schedule) {
  pins = pins?.job.id === job.id ? pins : new Pins(job, request, schedule.units?.[0]?.on.length ?? 0);
  const day = dayOf(request, schedule, pins);
  return withLinks(job.id, [...scheduleSections(day), downloadSection(day)]);
}

/**
 * Follows a job to its end, then shows its schedule or plan, or why it has none.
 * @type {import('../app.js').View}
 */
export async function jobView(root, signal, id) {
  /** @type {Api.Job} */
  let job = await read(`/jobs/${id}`, signal);
  /** @type {Api.PlanRequest | undefined} */
  const plan = job.kind === 'PLAN' ? await read(`/plans/${id}/request`, signal) : undefined;
  /** @type {Api.Request} */
  const request = plan?.request ?? (await read(`/schedules/${id}/request`, signal));
  const { system, profile, options } = request;
  const [clock, name] = [new Clock(profile), jobName({ plant: system.name, ...job })];
  const about = [name !== system.name && system.name, profile.name, clock.day(), ...optionWords(departures(options))]
    .filter(Boolean)
    .join(' · ');
  const top = (/** @type {HTMLElement} */ state, /** @type {import('../dom.js').Child[]} */ ...actions) => [
    heading(name, [state, ' ', about], actions),
    options?.mode === 'HEAT_LED' && hint(HEAT_LED),
    warnings([...(fileWarnings.get(id) ?? []), ...(job.warnings ?? [])]),
  ];
  job = await followed(job, root, top, signal);

  const [solved, report] = [hasSchedule(job), h('div')];
  const result = solved && (await read(`/${plan ? 'plans' : 'schedules'}/${id}`, signal));
  const others = new URLSearchParams({ with: id, ...(system.name && { plant: system.name }) });
  const above = [
    ...top(
      badge(job.state),
      ...(plan
        ? []
        : [
            solved && link('Plan the next day', `#/day?after=${id}`),
            link('What if…', `#/what-if/${id}`),
            solved && link('Compare…', `#/jobs?${others}`),
            !job.systemId && link('Keep the plant', `#/plants/new?job=${id}`),
          ]),
      action('Delete', report, async () => {
        if (confirm('Delete this job and its result?')) {
          await remove(`/jobs/${id}`);
          location.replace('#/jobs');
        }
      }),
    ),
    report,
  ];
  if (plan && solved) {
    showPlan(id, plan, result, (sections) => fill(root, above, sections));
  } else {
    fill(root, above, solved ? scheduleOf(job, request, result) : diagnosisCard(job, clock));
  }
}
