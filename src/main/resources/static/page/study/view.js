import { badge } from '../job/list.js';
import { HEAT_LED } from '../plant/options.js';
import { readSolved } from '../schedule/day.js';
import { dispatchCards } from '../schedule/dispatches.js';
import { post, read, remove } from '../ui/api.js';
import { bars } from '../ui/charts/bars.js';
import { figure } from '../ui/charts/chart.js';
import { card, h, heading, hint, list, notice, pair, redraw, table } from '../ui/dom.js';
import { amount, count, gap, moment, number, optionWords } from '../ui/format.js';
import { Task, warnings } from '../ui/widgets.js';
import { warningInWords } from '../ui/words.js';
import { studyName } from './list.js';

/** @param {number | undefined} percent */
const change = (percent) => (percent === undefined ? '–' : `${number(percent, 2, 'exceptZero')}\u00a0%`);

/** @param {Api.Variant} variant */
const isOpen = ({ totalCost, jobRemoved }) => totalCost !== undefined && !jobRemoved;

/** @param {Api.Study} study */
function resultTable({ currency, variants }) {
  const base = variants[0].totalCost;
  return table(
    'Results',
    [
      'Variant',
      `Cost, ${currency}`,
      'Change',
      `Change, ${currency}`,
      'CO₂, t',
      'Dumped heat, MWh',
      'Boiler hours',
      'Gap',
      'Time, s',
      'State',
    ],
    variants.map((variant, i) => [
      [
        variant.jobRemoved ? variant.name : h('a', { href: `#/jobs/${variant.jobId}` }, variant.name),
        h(
          'small',
          {},
          variant.jobRemoved
            ? 'its job was deleted'
            : optionWords(variant.options)
                .filter((words) => !variant.name.includes(words))
                .join(', '),
        ),
        Boolean(variant.warnings?.length) && h('span', { class: 'badge waiting' }, 'See the note'),
      ],
      number(variant.totalCost, 0),
      i > 0 &&
        (isOpen(variants[0]) && isOpen(variant)
          ? h(
              'a',
              { href: `#/compare?a=${variants[0].jobId}&b=${variant.jobId}`, title: 'See what differs' },
              change(variant.costChangePercent),
            )
          : change(variant.costChangePercent)),
      i > 0 &&
        number(
          variant.totalCost === undefined || base === undefined ? undefined : variant.totalCost - base,
          0,
          'exceptZero',
        ),
      number(variant.co2Tonnes, 0),
      number(variant.dumpedHeatMwh),
      number(variant.boilerHours),
      gap(variant.gap),
      number(variant.solveSeconds),
      variant.state ? badge(variant.state) : '–',
    ]),
  );
}

/** @param {Api.Study} study */
function comparisons({ variants }) {
  /** @type {[string, 'costChangePercent' | 'co2Tonnes' | 'dumpedHeatMwh' | 'boilerHours', (value: number) => string][]} */
  const measures = [
    [`Cost against “${variants[0].name}”`, 'costChangePercent', change],
    ['CO₂', 'co2Tonnes', (value) => amount(value, 't', 0)],
    ['Dumped heat', 'dumpedHeatMwh', (value) => amount(value, 'MWh', 0)],
    ['Boiler hours', 'boilerHours', (value) => `${number(value)}\u00a0h`],
  ];
  return measures
    .filter(([, field]) => variants.some((variant) => variant[field]))
    .map(([title, field, text]) =>
      figure(title, [
        bars(
          variants.map(({ name, [field]: value }) => ({
            name,
            value: value ?? 0,
            text: value === undefined ? '–' : text(value),
          })),
        ),
      ]),
    );
}

/**
 * A study's variants side by side, filled in as their jobs end.
 * @type {import('../app.js').View}
 */
export async function studyView({ id, meanwhile }) {
  /** @type {Api.Study} */
  let study = await read(`/studies/${id}`);
  /** @type {Child} */
  let dispatches;
  const task = new Task();

  async function follow() {
    while (!study.ended) {
      study = await read(`/studies/${id}?waitSeconds=1`);
      redraw();
    }
    const days = study.variants.filter(isOpen).map(async ({ name, jobId }) => ({ ...(await readSolved(jobId)), name }));
    dispatches = dispatchCards(await Promise.all(days));
  }
  meanwhile(follow());

  async function erase() {
    if (confirm('Delete this study and its jobs?')) {
      await remove(`/studies/${id}`);
      location.replace('#/studies');
    }
  }

  return () => {
    const notes = study.variants.flatMap(({ name, warnings = [] }) =>
      warnings.map((text) => [h('b', {}, `${name}: `), warningInWords(text)]),
    );
    return [
      heading(
        studyName(study),
        `A study of ${count(study.variants.length, 'variant')} · started ${moment(study.createdAt)}`,
        study.ended ? task.writes('Delete', erase) : task.writes('Cancel', () => post(`/studies/${id}/cancel`)),
      ),
      task.report(),
      warnings(study.warnings),
      card(
        'Results',
        resultTable(study),
        notes.length > 0 && notice(list(notes)),
        hint('Change is against the first variant. A change that is smaller than the gaps is not proven.'),
        study.variants.some(({ options }) => options.mode === 'HEAT_LED') && hint(HEAT_LED),
        pair(comparisons(study)),
      ),
      dispatches,
    ];
  };
}
