/** How a sequence of states moves. No step or visit runs from one recording into the next. */
export interface Visits {
  /** Entry [a][b] is the number of steps from state a to state b. */
  steps: number[][];
  /** The same as shares of each row. A state that is never left or repeated is taken to stay. */
  transitions: number[][];
  /** For each state, the length of each visit. */
  dwellTimes: number[][];
}

export function visitsOf(labels: number[], k: number, sequences?: readonly string[]): Visits {
  const steps = Array.from({ length: k }, () => new Array<number>(k).fill(0));
  const dwellTimes = steps.map((): number[] => []);
  for (let start = 0, end = 1; start < labels.length; end++) {
    const follows = end < labels.length && sequences?.[end] === sequences?.[start];
    if (follows) steps[labels[start]][labels[end]]++;
    if (follows && labels[end] === labels[start]) continue;
    dwellTimes[labels[start]].push(end - start);
    start = end;
  }
  const transitions = steps.map((row, from) => {
    const total = row.reduce((a, b) => a + b);
    return row.map((count, to) => total > 0 ? count / total : Number(from === to));
  });
  return { steps, transitions, dwellTimes };
}
