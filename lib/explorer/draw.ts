/// <reference lib="dom" />

import { plotCentroidGrid } from "../plot/centroid_grid.ts";
import { plotDendrogram } from "../plot/dendrogram.ts";
import { plotFusionPaths } from "../plot/fusion_paths.ts";
import { reproducingCode } from "./code.ts";
import { create, element } from "./elements.ts";
import type { Theme } from "./host.ts";
import type { Answer, Scene } from "./scene.ts";
import { thumbnails } from "./thumbnails.ts";

const CHART_HEIGHT = 280;

let lastDrawn: { scene: Scene; look: string } | undefined;

/** Draws every panel. Those that show only the clusters are redrawn only when these change. */
export function draw(scene: Scene, lambda: number, cut: Answer, theme: Theme): void {
  const { truth, path, outcome, told } = scene, { labels } = cut;
  const width = element("paths").clientWidth || undefined;
  const shape = { theme, width, height: CHART_HEIGHT };
  element("paths").innerHTML = plotFusionPaths(outcome.paths, { labels, lambda, ...shape }).svg;
  element("tree").innerHTML = plotDendrogram(path, { lambda, ...shape }).svg;
  element("code").textContent = reproducingCode(outcome.settings, lambda);

  const look = `${cut.k} ${theme} ${width}`;
  if (lastDrawn?.scene === scene && lastDrawn.look === look) return;
  lastDrawn = { scene, look };
  element("networks").replaceChildren(...thumbnails(truth, labels));
  element("scores").replaceChildren(...scene.scores(cut).map(scoreRow));
  element("centroids").innerHTML = plotCentroidGrid([
    { name: "Truth", networks: truth.centroids },
    { name: "Cut at λ", networks: cut.matched },
    { name: "k-means, edges", networks: told.kMeansOnEdges.matched },
    { name: "k-means, spectra", networks: told.kMeansOnSpectra.matched },
  ], { theme, width }).svg;
}

function scoreRow([method, { k, ari, error }]: [string, Answer]): HTMLElement {
  const bar = create("div", { className: "bar" });
  bar.style.width = `${100 * Math.max(ari, 0)}%`;
  const cells = [`${k}`, bar, ari.toFixed(2), error.toFixed(3)].map((cell) =>
    create("td", {}, cell)
  );
  return create("tr", {}, create("th", { scope: "row" }, method), ...cells);
}
