/// <reference lib="dom" />

import { counted } from "../../core/summary.ts";
import { reproducingCode } from "../code.ts";
import { create, element } from "../elements.ts";
import type { Frame } from "./frame.ts";
import { drawMatrices } from "./matrices.ts";
import { drawPaths } from "./paths.ts";
import { drawScores } from "./scores.ts";
import { drawThumbnails } from "./thumbnails.ts";
import { drawTimeline } from "./timeline.ts";
import { drawTree } from "./tree.ts";

/** The panels that keep up with a dragged slider. */
export function drawQuickPanels(frame: Frame): void {
  const { scene, members, view: { lambda } } = frame;
  const found = counted(members.length, scene.noun);
  element("lambda").ariaValueText = element("cut").textContent = lambda === undefined
    ? found
    : `λ = ${lambda}: ${found}`;
  drawTimeline(frame);
  drawPaths(frame);
  drawTree(frame);
}

/** The panels that go through every edge, and so wait until the slider rests. */
export function drawSlowPanels(frame: Frame): void {
  const { outcome } = frame.scene, { adjustedFor, notices } = outcome.findings;
  drawThumbnails(frame);
  drawMatrices(frame);
  drawScores(frame);
  element("adjusted").textContent = adjustedFor
    ? `Adjusted for ${adjustedFor.join(", ") || "nothing"}`
    : "";
  const { q, space } = frame.scene.path.settings;
  element("traced").textContent = space === "scores"
    ? "Traced on the networks' scores."
    : `Traced on the networks, with q = ${q === Infinity ? "∞" : q}.`;
  element("support").textContent = frame.scene.supported.includes(true)
    ? "The data support the splits marked ◆."
    : "No split is marked as supported.";
  element("notices").replaceChildren(...notices.map((notice) => create("li", {}, notice)));
  element("code").textContent = reproducingCode(outcome, frame.view);
}
