import { seededRandom } from "../../../lib/base/random.ts";
import { networks } from "../../../mod.ts";

const P = 16, DAY = 86_400_000;
export const NODES = Array.from({ length: P }, (_, i) => `n${i}`);

/** Counts with two blocks and quiet weekends. `factor` multiplies the mean of edge (i, j) on day t. */
export function matrices(count, factor = (_t, _i, _j) => 1, seed = 1) {
  const random = seededRandom(seed);
  const poisson = (mean) => {
    let n = 0;
    for (let left = mean; (left += Math.log(1 - random())) > 0;) n++;
    return n;
  };
  return Array.from({ length: count }, (_, t) => {
    const matrix = NODES.map(() => NODES.map(() => 0)), weekday = t % 7 < 5;
    for (let i = 0; i < P; i++) {
      for (let j = 0; j < i; j++) {
        const mean = (weekday && i % 2 === j % 2 ? 8 : 3) * factor(t, i, j);
        matrix[i][j] = matrix[j][i] = poisson(mean);
      }
    }
    return matrix;
  });
}

/** The same as dated networks, from Monday 1 January 2024. */
export function days(count, factor?, seed?) {
  const times = Array.from({ length: count }, (_, t) => new Date(Date.UTC(2024, 0, 1) + t * DAY));
  return networks(matrices(count, factor, seed), { nodes: NODES, times });
}

export function stretch(nets, start, end = nets.count) {
  return nets.select([...nets.ids.keys()].slice(start, end));
}
