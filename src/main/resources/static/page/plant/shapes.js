import { most } from '../ui/numbers.js';

/**
 * @typedef {number[]} Corner a point in the plane that is drawn, MW
 * @typedef {(point: Api.Point) => Corner} Projection
 */

/**
 * The convex hull, as a lower and an upper chain.
 * @param {Corner[]} corners
 */
function hull(corners) {
  const chain = (/** @type {Corner[]} */ sorted) => {
    /** @type {Corner[]} */
    const kept = [];
    for (const [x, y] of sorted) {
      while (kept.length > 1) {
        const [[ax, ay], [bx, by]] = kept.slice(-2);
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) {
          break;
        }
        kept.pop();
      }
      kept.push([x, y]);
    }
    return kept;
  };
  const sorted = [...corners].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(sorted), ...chain(sorted.reverse()).slice(1, -1)];
}

/**
 * Where a shape can run: segments, triangles, or the points whose hull it is.
 * @param {Api.Shape} shape
 * @returns {Api.Point[][]}
 */
function piecesOf({ curve = [], surface, regions = [] }) {
  const at = (/** @type {number} */ j, /** @type {number} */ k) => ({
    fuelMw: surface?.fuelMw?.[j],
    heatMw: surface?.heatMw?.[j]?.[k],
    powerMw: surface?.powerMw?.[j]?.[k],
  });
  const triangles = (surface?.powerMw ?? []).slice(1).flatMap((row, j) =>
    row.slice(1).flatMap((_, k) => [
      [at(j, k), at(j + 1, k), at(j + 1, k + 1)],
      [at(j, k), at(j, k + 1), at(j + 1, k + 1)],
    ]),
  );
  return [...triangles, ...curve.map((point, i) => [curve[Math.max(0, i - 1)], point]), ...regions];
}

/**
 * @param {Api.Shape} shape
 * @param {Projection} project
 */
export function cellsOf(shape, project) {
  return piecesOf(shape).map((points) => hull(points.map(project)));
}

/**
 * @param {Api.Shape} unit
 * @returns {(Api.Shape & {at?: number})[]}
 */
export const shapesOf = (unit) => unit.sheet?.shapes ?? unit.varying?.shapes ?? [unit];

/**
 * The name of the condition that a unit's shape follows, if any.
 * @param {Api.Shape} unit
 */
export const conditionOf = ({ varying, sheet }) =>
  sheet?.heatPump?.cops ? (sheet.heatPump.with ?? 'outdoorC') : varying?.with;

/**
 * The most that a unit can make, use and burn, MW.
 * @param {Api.Shape} unit
 */
export function capacityOf(unit) {
  const points = shapesOf(unit).flatMap(piecesOf).flat();
  const top = (/** @type {keyof Api.Point} */ name, sign = 1) =>
    most([0, ...points.map((point) => sign * Number(point[name]) || 0)]);
  return { heat: top('heatMw'), power: top('powerMw'), used: top('powerMw', -1), fuel: top('fuelMw') };
}

/** @param {Api.Shape} unit */
export function isChp(unit) {
  const { heat, power } = capacityOf(unit);
  return heat > 0 && power > 0;
}
