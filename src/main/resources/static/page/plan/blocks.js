import { BLUE } from '../ui/charts/colours.js';
import { matrixChart } from '../ui/charts/matrix.js';
import { facts, hint, notice, table } from '../ui/dom.js';
import { amount, count, number } from '../ui/format.js';
import { least, sum } from '../ui/numbers.js';

/**
 * An exclusive group as its file has it, and what it costs if the auction accepts no block.
 * @param {NonNullable<Api.Curves['blocks']>} blocks
 * @param {Api.Plan} plan
 * @param {import('../ui/clock.js').Clock} clock
 */
export function blockFigures(blocks, { blocks: group, expectedCost, currency }, clock) {
  const rejected = group?.costIfRejected ?? expectedCost;
  const largest = least(blocks.flatMap(({ volumeMw = [] }) => volumeMw));
  const rows = blocks.map(({ name, pricePerMwh, volumeMw = [] }) => ({
    id: name,
    values: volumeMw,
    cell: (/** @type {number} */ t) => (volumeMw[t] < 0 ? { colour: BLUE, share: volumeMw[t] / largest } : undefined),
    /** @type {(period: number) => [string, string][]} */
    details: (t) => [
      ['Volume', amount(volumeMw[t], 'MW')],
      ['Price', amount(pricePerMwh, `${currency}/MWh`, 2)],
    ],
  }));
  return [
    facts([
      ['Offered', count(blocks.length, 'block'), 'of which one at most is accepted'],
      ['Expected cost', amount(expectedCost, currency, 0)],
      [
        'Cost if rejected',
        amount(rejected, currency, 0),
        `${amount(rejected - expectedCost, currency, 0)} more, with the base alone`,
      ],
    ]),
    blocks.length === 0
      ? notice('No block sells more than the base, so the base is the whole bid.')
      : [
          table(
            'Blocks',
            ['Block', `Price, ${currency}/MWh`, 'Sells, MWh'],
            blocks.map(({ name, pricePerMwh, volumeMw = [] }) => [
              name,
              number(pricePerMwh, 2),
              number((-sum(volumeMw) * clock.step) / 60),
            ]),
          ),
          matrixChart('What each block sells beyond the base', clock, rows),
          hint('An auction may reject a block that is in the money. Submit both the base and the blocks.'),
        ],
  ];
}
