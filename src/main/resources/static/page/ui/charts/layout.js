/** Up to this many nodes, the distance of every pair counts; above it, those to some pivots. */
const ALL_PAIRS = 300;
const PIVOTS = 40;
const ROUNDS = 40;

/**
 * The number of edges from one node to each; Infinity on another island.
 * @param {number[][]} neighbours
 * @param {number} from
 */
function hopsFrom(neighbours, from) {
  const hops = neighbours.map(() => Infinity);
  hops[from] = 0;
  const queue = [from];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] === Infinity) {
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
  }
  return hops;
}

/**
 * The distances to keep: along each edge, and from pivots that lie far from each other.
 * @param {number} nodes
 * @param {number[][]} edges
 */
function wantedDistances(nodes, edges) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: nodes }, () => []);
  edges.forEach(([a, b]) => {
    neighbours[a].push(b);
    neighbours[b].push(a);
  });
  const wanted = edges.map(([a, b]) => ({ a, b, distance: 1, mutual: true }));
  let nearest = neighbours.map(() => Infinity);
  for (let i = 0; i < (nodes <= ALL_PAIRS ? nodes : PIVOTS); i++) {
    const pivot = nearest.reduce((best, hops, node) => (hops > nearest[best] ? node : best), 0);
    const hops = hopsFrom(neighbours, pivot);
    nearest = nearest.map((known, node) => Math.min(known, hops[node]));
    hops.forEach((distance, a) => {
      if (a !== pivot) {
        wanted.push({
          a,
          b: pivot,
          distance: Number.isFinite(distance) ? distance : Math.sqrt(nodes),
          mutual: nodes <= ALL_PAIRS,
        });
      }
    });
  }
  return wanted;
}

/**
 * Turns the points so that they spread most along x.
 * @param {number[][]} points
 */
function levelled(points) {
  const mean = (/** @type {(point: number[]) => number} */ of) =>
    points.reduce((total, point) => total + of(point), 0) / points.length;
  const [cx, cy] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle =
    Math.atan2(
      2 * mean(([x, y]) => (x - cx) * (y - cy)),
      mean(([x, y]) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/**
 * Places a graph's nodes so that their distances follow the number of edges between them, by stochastic descent on
 * the stress. The chart library's force layout differs on every visit, and is quadratic in the nodes.
 * @param {number} nodes
 * @param {number[][]} edges pairs of node numbers
 * @returns {number[][]} x and y of each node
 */
export function layout(nodes, edges) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const points = Array.from({ length: nodes }, () => [random(), random()]);
  const wanted = wantedDistances(nodes, edges)
    .map((pair) => ({ ...pair, order: random() }))
    .sort((p, q) => p.order - q.order);
  const first = wanted.reduce((longest, { distance }) => Math.max(longest, distance), 1) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    const rate = first * (0.05 / first) ** (round / (ROUNDS - 1));
    for (const { a, b, distance, mutual } of wanted) {
      const p = points[a];
      const q = points[b];
      const dx = p[0] - q[0];
      const dy = p[1] - q[1];
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, rate / distance ** 2) * (length - distance)) / length / 2;
      p[0] -= pull * dx;
      p[1] -= pull * dy;
      q[0] += mutual ? pull * dx : 0;
      q[1] += mutual ? pull * dy : 0;
    }
  }
  return levelled(points);
}
