/// <reference lib="dom" />

import { membersOf } from "../../core/labels.ts";
import { abridged, counted } from "../../core/summary.ts";
import { meanNetworks } from "../../networks/means.ts";
import { Networks } from "../../networks/networks.ts";
import { drawHeatMaps, heatMapOf } from "../../plot/heat/maps.ts";
import { balancedColumns, inRows } from "../../plot/parts/panel.ts";
import type { HeatMap } from "../../plot/heat/maps.ts";
import { element } from "../elements.ts";
import { largestGroups } from "../scene.ts";
import type { Frame } from "./frame.ts";

const MOST_CENTROIDS = 6, LEAST_WIDTH = 280;

/** Heat maps of the largest groups' means, and of the selected network or group. */
export function drawMatrices(frame: Frame): void {
  const { scene, labels, members, colours, view: { network, group } } = frame, { networks } = scene;
  const means = meanNetworks(networks, labels), { truth } = scene.outcome;
  const meanOf = (label: number) => heatMapOf(means, label, scene.nameOf(label), colours[label]);
  if (truth) {
    const centroids = new Networks(truth.centroids), groups = membersOf(truth.labels);
    draw("centroids", frame, [
      groups.map((_, n) => heatMapOf(centroids, n, `True ${n}`)),
      groups.map((own) => meanOf(commonest(own.map((t) => labels[t])))),
    ]);
  } else {
    const maps = largestGroups(frame, MOST_CENTROIDS).map(meanOf);
    draw("centroids", frame, inRows(maps, balancedColumns(maps.length, 3)));
  }

  if (group !== undefined) {
    const ids = abridged(members[group].map((t) => networks.ids[t]), 30);
    element("about").textContent = `${scene.nameOf(group)} has ${
      counted(members[group].length, "network")
    }: ${ids}.`;
    return draw("selected", frame, [[meanOf(group)]]);
  }
  const t = network ?? 0;
  element("about").textContent = describe(frame, t);
  draw("selected", frame, [[
    heatMapOf(networks, t, `Network ${networks.ids[t]}`),
    meanOf(labels[t]),
  ]]);
}

function describe({ scene, labels, isAnswer }: Frame, t: number): string {
  const { networks, outcome: { findings: { certainty }, truth } } = scene;
  const edges = counted(networks.edges(t).weights.length, "edge");
  const chance = isAnswer && certainty ? `, with probability ${certainty[t].toFixed(2)}` : "";
  return `Network ${networks.ids[t]} has ${edges}, and is in ${scene.noun} ${labels[t]}${chance}.` +
    (truth ? ` Its true group is ${truth.labels[t]}.` : "");
}

function draw(id: string, { scene, theme }: Frame, maps: HeatMap[][]): void {
  const width = Math.max(element(id).clientWidth, LEAST_WIDTH), { nodes } = scene.networks;
  const description = `Heat maps of ${maps.flat().map(({ name }) => name).join(", ")}`;
  const grid = { maps, nodes, width, label: "Edge weight", description };
  // A chart escapes all the text in it.
  element(id).innerHTML = drawHeatMaps(grid, { theme, height: maps.length > 1 ? 340 : 300 }).svg;
}

function commonest(labels: number[]): number {
  const sizes = membersOf(labels).map((members) => members.length);
  return sizes.indexOf(Math.max(...sizes));
}
