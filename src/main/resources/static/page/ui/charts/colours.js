export const INK = '#1c2733';
export const QUIET = '#566372';
export const GREY = '#b9c1ca';
export const BLUE = '#0072b2';
export const ORANGE = '#e69f00';
export const ALARM = '#b3261e';

/** Six of Okabe and Ito's and two of Paul Tol's, and four more that stay apart from them with each colour blindness. */
export const PALETTE = [
  BLUE,
  ORANGE,
  '#009e73',
  '#882255',
  '#56b4e9',
  '#d55e00',
  '#332288',
  '#cc79a7',
  '#eecc88',
  '#aa9955',
  '#9988ff',
  '#664422',
];

/**
 * Gives each key one colour for all charts. There may be more keys than colours, so it avoids those that the key's
 * neighbours in any chart have, and else takes the least used.
 * @param {string[][]} charts the keys that each shows
 * @returns {(key: string) => string} grey for a key in no chart
 */
export function assignColours(charts) {
  /** @type {Map<string, string[]>} */
  const neighbours = new Map();
  charts.forEach((keys) => keys.forEach((key) => neighbours.set(key, [...(neighbours.get(key) ?? []), ...keys])));
  /** @type {Map<string, string>} */
  const colours = new Map();
  const uses = PALETTE.map(() => 0);
  for (const [key, others] of neighbours) {
    const taken = new Set(others.map((other) => colours.get(other)));
    const costs = PALETTE.map((colour, i) => uses[i] + (taken.has(colour) ? neighbours.size : 0));
    const best = costs.indexOf(Math.min(...costs));
    uses[best]++;
    colours.set(key, PALETTE[best]);
  }
  return (key) => colours.get(key) ?? GREY;
}

/** Loadings, in percent, that count as at a line's limit and as over it, for all a solver's rounding. */
export const AT_LIMIT = 99.95;
export const OVER_LIMIT = 100.05;

/** The steps of a line's loading, which darken as it rises. */
export const LOADINGS = [
  { below: 50, name: 'below 50 %', colour: '#b7d4e6' },
  { below: 80, name: '50 to 80 %', colour: '#eebd3c' },
  { below: AT_LIMIT, name: '80 to 100 %', colour: '#e67e22' },
  { below: OVER_LIMIT, name: 'at the limit', colour: ALARM },
  { below: Infinity, name: 'over the limit', colour: '#3d0a45' },
];

/** @param {number | undefined} percent */
export function loadingColour(percent) {
  return LOADINGS.find(({ below }) => percent !== undefined && percent < below)?.colour ?? GREY;
}
