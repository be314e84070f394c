/// <reference lib="dom" />

import { adjustedRandIndex } from "../../metrics/rand.ts";
import { Networks } from "../../networks/networks.ts";
import { clusterColour } from "../../plot/colours.ts";
import { type Score, scoreOf } from "../compute.ts";
import { create, element } from "../elements.ts";
import type { Frame } from "./frame.ts";

/** The grouping on show, the analysis and its rivals, each against the truth. */
export function drawScores({ scene, view: { lambda, level }, labels, colours }: Frame): void {
  const { truth } = scene.outcome;
  if (!truth) return element("scores").replaceChildren();
  const rows = truth.scores.map((score) => row(score, clusterColour));
  const own = (label: number) => colours[label];
  if (lambda !== undefined) {
    const known = { labels: truth.labels, centroids: new Networks(truth.centroids) };
    rows.unshift(row(scoreOf("Path cut at λ", scene.path.cut({ lambda }), known), own));
  } else if (level !== undefined) {
    rows.unshift(
      row({ method: "This level", labels, ari: adjustedRandIndex(labels, truth.labels) }, own),
    );
  }
  element("scores").replaceChildren(...rows);
}

function row(
  { method, labels, ari, error }: Score,
  colourOf: (label: number) => string,
): HTMLElement {
  const strip = create("canvas", { className: "strip", width: labels.length, height: 1 });
  const pen = strip.getContext("2d")!, bar = create("div", { className: "bar" });
  labels.forEach((label, t) =>
    Object.assign(pen, { fillStyle: colourOf(label) }).fillRect(t, 0, 1, 1)
  );
  bar.style.width = `${100 * Math.max(ari, 0)}%`;
  const cells = [strip, `${new Set(labels).size}`, bar, ari.toFixed(2), error?.toFixed(3) ?? ""];
  const name = create("th", { scope: "row" }, method);
  return create("tr", {}, name, ...cells.map((cell) => create("td", {}, cell)));
}
