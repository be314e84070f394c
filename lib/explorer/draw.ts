/// <reference lib="dom" />

import { membersOf } from "../core/labels.ts";
import { counted } from "../core/summary.ts";
import { plotCentroidGrid } from "../plot/centroid_grid.ts";
import { clusterColour } from "../plot/colours.ts";
import { plotDendrogram } from "../plot/dendrogram.ts";
import { plotFusionPaths } from "../plot/fusion_paths.ts";
import type { ChartOptions } from "../plot/options.ts";
import { reproducingCode } from "./code.ts";
import { create, element } from "./elements.ts";
import type { Theme } from "./host.ts";
import type { LambdaScale } from "./lambda_scale.ts";
import type { Answer, Scene } from "./scene.ts";
import { shadeColour, shadesAt } from "./shades.ts";
import { thumbnails } from "./thumbnails.ts";

const CHART_HEIGHT = 280, LEAST_CHART_WIDTH = 320;

let lastDrawn: { scene: Scene; look: string } | undefined;

/** Draws every panel. Those that show only the clusters are redrawn only when these change. */
export function draw(scene: Scene, lambda: number, theme: Theme): void {
  const { path, outcome } = scene;
  const clusters = membersOf(path.labels({ lambda })), shades = shadesAt(path, lambda);
  const width = Math.max(element("paths").clientWidth, LEAST_CHART_WIDTH);
  const common = { lambda, theme, width, height: CHART_HEIGHT };

  const summary = `λ = ${lambda}: ${counted(clusters.length, "cluster")}`;
  element("lambda").ariaValueText = element("cut").textContent = summary;
  element("code").textContent = reproducingCode(outcome.settings, lambda);
  element("paths").innerHTML = plotFusionPaths(outcome.paths, {
    ...common,
    labels: shades,
    color: { range: shades.map((_, shade) => shadeColour(shade)) },
  }).svg;
  element("tree").innerHTML = plotDendrogram(path, {
    ...common,
    ...stretchedAxis(scene.scale),
    color: { range: clusters.map(([first]) => shadeColour(shades[first])) },
  }).svg;

  const look = `${clusters.length} ${theme} ${width}`;
  if (lastDrawn?.scene === scene && lastDrawn.look === look) return;
  lastDrawn = { scene, look };
  drawClusters(scene, scene.cut(lambda), shades, { theme, width });
}

/** The slider's scale as the dendrogram's, so that the cut rises in step with the slider. */
function stretchedAxis(scale: LambdaScale): ChartOptions {
  const margin = 28, length = CHART_HEIGHT - 2 * margin;
  return {
    marginTop: margin,
    marginBottom: margin,
    y: {
      type: "linear",
      domain: scale.lambdas,
      range: scale.positions.map((position) => margin + length * (1 - position)),
      ticks: [0, 0.2, 0.4, 0.6, 0.8, 0.98].map((position) => scale.lambda(position, 0.02)),
      tickFormat: String,
    },
  };
}

function drawClusters(
  scene: Scene,
  cut: Answer,
  shades: number[],
  look: { theme: Theme; width: number },
): void {
  element("networks").replaceChildren(...thumbnails(scene.truth, shades));
  element("centroids").innerHTML = plotCentroidGrid([
    { name: "Truth", networks: scene.truth.centroids },
    { name: "Cut at λ", networks: cut.matched },
    { name: "Edges", networks: scene.told.kMeansOnEdges.matched },
    { name: "Spectra", networks: scene.told.kMeansOnSpectra.matched },
  ], look).svg;
  element("scores").replaceChildren(
    scoreRow("Path cut at λ", cut, shades.map(shadeColour)),
    ...scene.methods.map(([name, told]) => scoreRow(name, told, told.labels.map(clusterColour))),
  );
  element("notices").textContent = scene.outcome.notices.join(" ");
}

function scoreRow(method: string, { k, ari, error }: Answer, colours: string[]): HTMLElement {
  const strip = create("div", { className: "strip" });
  for (const colour of colours) strip.appendChild(create("i")).style.background = colour;
  const bar = create("div", { className: "bar" });
  bar.style.width = `${100 * Math.max(ari, 0)}%`;
  const row = create("tr", {}, create("th", { scope: "row" }, method, strip));
  for (const cell of [`${k}`, bar, ari.toFixed(2), error.toFixed(3)]) {
    row.append(create("td", {}, cell));
  }
  return row;
}
