/** @typedef {number[]} Corner heat and power, MW */

/** @param {Api.Point} point */
const corner = ({ heatMw = 0, powerMw = 0 }) => [heatMw, powerMw];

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
 * Where a unit can run in the plane of heat and power: segments, triangles or hulls.
 * @param {Api.Unit} unit
 * @returns {Corner[][]}
 */
export function cellsOf({ curve = [], surface, regions = [] }) {
  if (surface) {
    const at = (/** @type {number} */ j, /** @type {number} */ k) => [
      surface.heatMw?.[j]?.[k] ?? 0,
      surface.powerMw?.[j]?.[k] ?? 0,
    ];
    const grid = surface.powerMw?.length ? surface.powerMw : (surface.heatMw ?? []);
    return grid.slice(1).flatMap((row, j) =>
      row.slice(1).flatMap((_, k) => [
        [at(j, k), at(j + 1, k), at(j + 1, k + 1)],
        [at(j, k), at(j, k + 1), at(j + 1, k + 1)],
      ]),
    );
  }
  return [
    ...curve.map((point, i) => [corner(curve[Math.max(0, i - 1)]), corner(point)]),
    ...regions.map((points) => hull(points.map(corner))),
  ];
}

/**
 * The most heat and power that a unit can make.
 * @param {Api.Unit} unit
 */
export function capacityOf(unit) {
  const corners = cellsOf(unit).flat();
  return {
    heat: Math.max(0, ...corners.map(([heat]) => heat)),
    power: Math.max(0, ...corners.map(([, power]) => power)),
  };
}
