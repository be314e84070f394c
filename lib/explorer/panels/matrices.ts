/** Heat maps of the groups' means, and of what is selected, as SVG. */

import { membersOf } from "../../base/labels.ts";
import { counted } from "../../base/summary.ts";
import { combineEdges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { drawHeatMaps, entriesOf, type HeatMap, heatMapOf } from "../../plot/heat/maps.ts";
import { balancedColumns, inRows } from "../../plot/parts/panel.ts";
import { holdsSelected, largestGroups } from "../scene.ts";
import type { Frame } from "./frame.ts";

const MOST_CENTROIDS = 6, LEAST_WIDTH = 280;

/**
 * The groups that hold the selected networks. With no selection: each true group over the group that
 * holds most of it, or else the largest groups. `relative` takes the mean network out of each.
 */
export function centroidMaps(frame: Frame, width: number, relative: boolean): string {
  const { scene, labels, members, colours, selected } = frame, { truth } = scene.outcome;
  const means = meanNetworks(scene.networks, labels);
  const meanOf = (label: number) => heatMapOf(means, label, scene.nameOf(label), colours[label]);
  if (truth && !selected) {
    const groups = membersOf(truth.labels);
    return draw(frame, width, relative, [
      groups.map((_, n) => heatMapOf(truth.centroids, n, `True ${n}`)),
      groups.map((own) => meanOf(commonest(own.map((t) => labels[t])))),
    ]);
  }
  const pool = [...members.keys()].filter((label) => !selected || holdsSelected(frame, label));
  const maps = largestGroups(frame, MOST_CENTROIDS, pool).map(meanOf);
  return draw(frame, width, relative, inRows(maps, balancedColumns(maps.length, 3)));
}

/** The mean of the selected networks, or else one network beside the mean of its group. */
export function selectedMaps(frame: Frame, width: number, relative: boolean): string {
  const { scene, labels, members, colours, selected, view: { network: t = 0 } } = frame,
    { networks } = scene;
  const maps = selected
    ? [meanOfAll(networks.select([...selected]), `Mean of ${counted(selected.size, "network")}`)]
    : [
      heatMapOf(networks, t, `Network ${networks.ids[t]}`),
      meanOfAll(networks.select(members[labels[t]]), scene.nameOf(labels[t]), colours[labels[t]]),
    ];
  return draw(frame, width, relative, [maps]);
}

function meanOfAll(nets: Networks, name?: string, colour?: string): HeatMap {
  return heatMapOf(meanNetworks(nets, new Int32Array(nets.count)), 0, name, colour);
}

function draw(
  { scene: { networks }, theme }: Frame,
  width: number,
  relative: boolean,
  maps: HeatMap[][],
): string {
  const { nodes } = networks, mean = relative && meanOfAll(networks).edges;
  const shown = (map: HeatMap) =>
    mean ? { ...map, edges: combineEdges([map.edges, mean], [1, -1], nodes.length) } : map;
  return drawHeatMaps({
    maps: maps.map((row) => row.map(shown)),
    nodes,
    width: Math.max(width, LEAST_WIDTH),
    label: relative ? "Difference from the mean network" : "Edge weight",
    entries: relative ? "differences" : entriesOf(networks),
    description: `Heat maps of ${maps.flat().map(({ name }) => name).join(", ")}`,
  }, { theme, height: maps.length > 1 ? 340 : 300 }).svg;
}

function commonest(labels: number[]): number {
  const sizes = membersOf(labels).map((members) => members.length);
  return sizes.indexOf(Math.max(...sizes));
}
