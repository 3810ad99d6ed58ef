import { post, read, remove } from '../api.js';
import { bars } from '../charts/bars.js';
import { figure } from '../charts/chart.js';
import { card, fill, h, heading, hint, table } from '../dom.js';
import { amount, count, gap, moment, number, optionWords } from '../format.js';
import { HEAT_LED } from '../plant/options.js';
import { action, badge, warnings } from '../widgets.js';
import { dispatchCards } from './dispatches.js';
import { readSolved } from './solved.js';
import { fileWarnings } from './submit.js';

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
export async function studyView(root, signal, id) {
  /** @type {Api.Study} */
  let study = await read(`/studies/${id}`, signal);
  const name = study.name ?? `Study ${id.slice(0, 8)}`;
  const [report, results, measures] = [h('div'), h('div'), h('div', { class: 'pair' })];
  const cancel = action('Cancel', report, () => post(`/studies/${id}/cancel`));
  const discard = action('Delete', report, async () => {
    if (confirm('Delete this study and its jobs?')) {
      await remove(`/studies/${id}`);
      location.replace('#/studies');
    }
  });
  fill(
    root,
    heading(name, `A study of ${count(study.variants.length, 'variant')} · started ${moment(study.createdAt)}`, [
      cancel,
      discard,
    ]),
    report,
    warnings([...(fileWarnings.get(id) ?? []), ...study.warnings]),
    card(
      'Results',
      results,
      hint('Change is against the first variant. A change that is smaller than the gaps is not proven.'),
      study.variants.some(({ options }) => options.mode === 'HEAT_LED') && hint(HEAT_LED),
      measures,
    ),
  );

  for (let shown = ''; ; study = await read(`/studies/${id}?waitSeconds=1`, signal)) {
    if (shown !== JSON.stringify(study)) {
      shown = JSON.stringify(study);
      [cancel.hidden, discard.hidden] = [study.ended, !study.ended];
      fill(results, resultTable(study));
      fill(measures, comparisons(study));
    }
    if (study.ended) {
      break;
    }
  }
  const days = study.variants
    .filter(isOpen)
    .map(async ({ name, jobId }) => ({ ...(await readSolved(jobId, signal)), name }));
  root.append(...dispatchCards(await Promise.all(days)));
}
