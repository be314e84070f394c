import { membersOf } from "../base/labels.ts";
import { clusterColour, GREY } from "../plot/colours.ts";
import type { ClusterPath } from "../convex/tree.ts";

/** The shade of a network that is in a cluster of its own. */
export const ALONE = 0;

export function shadeColour(shade: number): string {
  return shade === ALONE ? GREY : clusterColour(shade - 1);
}

/**
 * A shade for each network at a cut. Labels are renumbered at every fusion, so colours that
 * followed them would flicker as λ is dragged; a shade lasts until its cluster joins another.
 */
export function shadesAt(path: ClusterPath, lambda: number): number[] {
  const { merges, networks: { count } } = path, shades = treeShades(path);
  const labels = path.labels({ lambda }), clusters = membersOf(labels);
  const firstUnder = [...labels.keys()], clusterShades = clusters.map(() => ALONE);
  merges.slice(0, count - clusters.length).forEach(({ left }, m) => {
    firstUnder.push(firstUnder[left]);
    clusterShades[labels[firstUnder[left]]] = shades[count + m];
  });
  return labels.map((label) => clusterShades[label]);
}

/** From the top of the tree down, one side of each fusion keeps the shade and one gets a new one. */
function treeShades({ merges, networks: { count } }: ClusterPath): number[] {
  const earliest = Array.from({ length: count }, (_, t) => t), shades: number[] = [];
  for (const { left, right } of merges) earliest.push(Math.min(earliest[left], earliest[right]));
  let used = ALONE;
  for (let node = earliest.length - 1; node >= count; node--) {
    const { left, right } = merges[node - count], shade = shades[node] ??= ++used;
    [left, right].filter((side) => side >= count).sort((a, b) => earliest[a] - earliest[b])
      .forEach((side, n) => shades[side] = n === 0 ? shade : ++used);
  }
  return shades;
}
