import { planSections } from '../plan/view.js';
import { departures, HEAT_LED } from '../plant/options.js';
import { periodsOf } from '../plant/series/kinds.js';
import { readSolved } from '../schedule/day.js';
import { Pins } from '../schedule/pins.js';
import { downloadSection, sectionsOfJob, withLinks } from '../schedule/sections.js';
import { query, read, remove } from '../ui/api.js';
import { Clock } from '../ui/clock.js';
import { heading, hint, link, notice } from '../ui/dom.js';
import { optionWords } from '../ui/format.js';
import { forWriters } from '../ui/key.js';
import { drafts } from '../ui/state.js';
import { Task, warnings } from '../ui/widgets.js';
import { diagnosisCard } from './diagnosis.js';
import { badge, forceBadge, forceButton, hasResult, hasSchedule, jobName } from './list.js';
import { Progress } from './progress.js';

/**
 * Follows a job to its end, then shows its schedule or plan, or why it has none.
 * @type {import('../app.js').View}
 */
export async function jobView({ id, meanwhile }) {
  const progress = new Progress(await read(`/jobs/${id}`));
  /** @type {Api.PlanRequest | undefined} */
  const plan = progress.job.kind === 'PLAN' ? await read(`/plans/${id}/request`) : undefined;
  /** @type {Api.Request} */
  const request = plan?.request ?? (await read(`/schedules/${id}/request`));
  const { system, profile, options } = request;
  const [clock, task] = [new Clock(profile), new Task()];
  /** @type {() => Child} */
  let body = () => progress.card();

  async function result() {
    const job = await progress.ended();
    if (!hasResult(job)) {
      body = () => diagnosisCard(job, clock);
    } else if (plan) {
      body = await planSections(id, plan, job.systemId);
    } else {
      // The request of a rolling job that is cancelled is cut to the part that is done.
      const part = job.progress?.periodsDone !== job.progress?.periods;
      const day = await readSolved(id, part ? undefined : request);
      const sections = withLinks(id, [
        ...(await sectionsOfJob({ ...day, job: () => progress.job, pins: part ? undefined : new Pins(job, request) })),
        downloadSection(day),
      ]);
      body = () => [
        part && notice(`The job was cancelled. This is the part that was done: ${clock.spanName(0, day.periods)}.`),
        sections,
      ];
    }
  }
  await (progress.job.finishedAt ? result() : meanwhile(result()));

  async function erase() {
    if (
      confirm(
        progress.job.inForce
          ? 'This schedule has been put in force. Delete it all the same?'
          : 'Delete this job and its result?',
      )
    ) {
      await remove(`/jobs/${id}`);
      location.replace('#/jobs');
    }
  }

  /** @param {Api.Job} job */
  function onward(job) {
    const { systemId, start, day } = job;
    const solved = hasSchedule(job);
    return [
      forceButton(job, task, async () => (progress.job = await read(`/jobs/${id}`)), 'primary'),
      forWriters(
        solved && link('Plan the next day', `#/day?after=${id}`),
        systemId &&
          start &&
          link(solved ? 'Plan it again' : 'Back to its form', `#/day?again=${id}`, solved ? '' : 'primary'),
        link('What if…', `#/what-if/${id}`, solved || (systemId && start) ? '' : 'primary'),
        !systemId && link('Keep the plant', `#/plants/new?job=${id}`),
      ),
      solved && link('Compare…', `#/jobs${query({ with: id, ...(systemId ? { systemId } : { plant: system.name }) })}`),
      systemId && link('The plant’s day', `#/today/${systemId}${query({ day })}`),
    ];
  }

  /** @param {Api.Job} job */
  function fromPlan({ systemId, start, day }) {
    return (
      systemId && [
        start && plan?.bids && forWriters(link('Back to its form', `#/day?again=${id}`)),
        link('The plant’s day', `#/today/${systemId}${query({ day })}`),
      ]
    );
  }

  return () => {
    const { job } = progress;
    const name = jobName({ plant: system.name, ...job });
    const span = clock.dated && clock.spanName(0, periodsOf(profile));
    const about = [
      name !== system.name && system.name,
      !job.systemId && profile.name,
      span,
      ...optionWords(departures(options)),
    ];
    return [
      heading(
        name,
        [badge(job.state), ' ', forceBadge(job), ' ', about.filter(Boolean).join(' · ')],
        job.finishedAt
          ? [plan ? fromPlan(job) : onward(job), task.writes('Delete', erase)]
          : progress.cancelButton(task),
      ),
      task.report(),
      options?.mode === 'HEAT_LED' && hint(HEAT_LED),
      warnings([...(drafts.get(`noted ${id}`) ?? []), ...(job.warnings ?? [])], { document: request, clock }),
      body(),
    ];
  };
}
