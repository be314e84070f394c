import { mean, sum, variance } from "simple-statistics";
import { membersOf } from "../../base/labels.ts";

/**
 * Up to `count` columns of the scores, each the one that adds most to Σ log(1 + d²), where d is the
 * distance between two groups in standard deviations within groups. The logarithm favours the pairs
 * that earlier columns left together. Without groups, they are the columns that vary most.
 */
export function separatingAxes(
  scores: number[][],
  labels: readonly number[],
  count: number,
): number[] {
  const groups = membersOf(labels);
  const columns = scores[0].map((_, column) => {
    const values = scores.map((row) => row[column]), spread = variance(values);
    const means = groups.map((members) => mean(members.map((t) => values[t])));
    // The floor keeps groups without noise at a finite distance.
    const noise = mean(values.map((value, t) => (value - means[labels[t]]) ** 2)) + 1e-9 * spread;
    const gaps = means.flatMap((own, a) =>
      means.slice(0, a).map((other) => (own - other) ** 2 / noise || 0)
    );
    return { column, spread, gaps };
  }).sort((a, b) => b.spread - a.spread);
  const chosen: number[] = [];
  let reached = columns[0].gaps.map(() => 0);
  while (chosen.length < count && columns.length > 0) {
    const gains = columns.map(({ gaps }) =>
      sum(gaps.map((gap, n) => Math.log1p(reached[n] + gap)))
    );
    const [{ column, gaps }] = columns.splice(gains.indexOf(Math.max(...gains)), 1);
    reached = reached.map((so, n) => so + gaps[n]);
    chosen.push(column);
  }
  return chosen;
}
