import type { ClusterPath } from "./tree.ts";

/** Every boundary t, between networks t − 1 and t, in the order that the path undoes: last first. */
export function lastToFuse({ merges, networks: { count } }: ClusterPath): number[] {
  const members = Array.from({ length: count }, (_, t) => new Set([t]));
  const fusedAt = new Int32Array(count).fill(count);
  merges.forEach(({ left, right }, m) => {
    const [small, large] = [members[left], members[right]].sort((a, b) => a.size - b.size);
    for (const t of small) {
      if (large.has(t - 1)) fusedAt[t] = m;
      if (large.has(t + 1)) fusedAt[t + 1] = m;
    }
    for (const t of small) large.add(t);
    members.push(large);
  });
  return [...fusedAt.keys()].slice(1).sort((a, b) => fusedAt[b] - fusedAt[a]);
}

/** The most changes that fit between these ends, in segments of at least `minLength`. */
export function roomForChanges(ends: number[], minLength: number): number {
  return ends.slice(1)
    .reduce((room, end, n) => room + Math.max(Math.floor((end - ends[n]) / minLength) - 1, 0), 0);
}

/** The `fixed` boundaries, and the first `count` of the ranked that leave room for `minLength`. */
export function levelChanges(
  ranked: number[],
  count: number,
  minLength: number,
  fixed: number[],
): number[] {
  const ends = [0, ...fixed, ranked.length + 1], wanted = ends.length + count;
  const room = (length: number): number => Math.floor(length / minLength);
  let spare = roomForChanges(ends, minLength) - count;
  // A boundary that is passed over at first may be all that fits later.
  while (ends.length < wanted) {
    for (const t of ranked) {
      if (ends.length === wanted) break;
      const at = ends.findIndex((end) => end > t), before = t - ends[at - 1], after = ends[at] - t;
      const wasted = room(before + after) - room(before) - room(after);
      if (Math.min(before, after) < minLength || wasted > spare) continue;
      spare -= wasted;
      ends.splice(at, 0, t);
    }
  }
  return ends.slice(1, -1);
}

/** The segment of each network, for changes in ascending order. */
export function segmentLabels(changes: number[], length: number): number[] {
  let segment = 0;
  return Array.from({ length }, (_, t) => t === changes[segment] ? ++segment : segment);
}
