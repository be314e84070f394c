/// <reference lib="dom" />

import { clusterColour } from "../../plot/colours.ts";
import { drawPanel } from "../../plot/parts/panel.ts";
import { TimeAxis } from "../../plot/parts/time_axis.ts";
import type { Scene } from "../scene.ts";
import { type Frame, opacityOf, respond, sheet } from "./frame.ts";

const LEFT = 44, RIGHT = 24, TOP = 10, FOUND = 30, TRUTH = 12, GAP = 4;

/** The networks in time, coloured by group, over the truth. A bar's height is its probability. */
export function drawTimeline(canvas: HTMLCanvasElement, frame: Frame): void {
  const { scene, labels, colours, isAnswer, view } = frame, { fit, outcome: { truth } } = scene;
  const bottom = TOP + FOUND + (truth ? GAP + TRUTH : 0);
  const { pen, width, ink, write } = sheet(canvas, frame, bottom + 2);
  const axis = new TimeAxis(scene.networks), length = width - LEFT - RIGHT;
  const { domain, transform } = axis.scale(length), [first, last] = domain!;
  const x = (time: number) =>
    Math.round(LEFT + length * ((transform?.(time) ?? time) - first) / (last - first));
  const starts = axis.starts.map(x),
    widths = axis.ends.map((end, t) => Math.max(1, x(end) - starts[t]));
  const bar = (t: number, colour: string, top: number, height: number): void => {
    pen.fillStyle = colour;
    pen.fillRect(
      starts[t],
      top,
      widths[t] - Number(length > 6 * labels.length && widths[t] > 2),
      height,
    );
  };
  labels.forEach((label, t) => {
    const sure = FOUND * (isAnswer ? fit.probabilities?.[t][label] ?? 1 : 1);
    pen.globalAlpha = 0.3 * opacityOf(frame, t);
    bar(t, colours[label], TOP, FOUND);
    pen.globalAlpha = opacityOf(frame, t);
    bar(t, colours[label], TOP + FOUND - sure, sure);
    if (truth) bar(t, clusterColour(truth.labels[t]), bottom - TRUTH, TRUTH);
  });
  Object.assign(pen, { globalAlpha: 1, fillStyle: ink, strokeStyle: ink, lineWidth: 2 });
  for (const { interval } of isAnswer && fit.kind === "changepoints" ? fit.changes : []) {
    if (interval) {
      pen.fillRect(starts[interval[0]] - 2, 2, starts[interval[1]] - starts[interval[0]] + 3, 4);
    }
  }
  if (view.network !== undefined) {
    pen.strokeRect(starts[view.network], TOP, widths[view.network], bottom - TOP);
  }
  write("Found", 0, TOP + FOUND / 2, "left");
  if (truth) write("Truth", 0, bottom - TRUTH / 2, "left");
  respond(
    canvas,
    frame,
    (at) => at < LEFT ? undefined : { network: starts.findLastIndex((start) => start <= at) },
  );
}

/** The ticks under the timeline, which are those of the charts, as the content of an SVG. */
export function timeTicks({ networks }: Scene, width: number): string {
  const axis = new TimeAxis(networks), x = axis.scale(width - LEFT - RIGHT);
  const label = x.label ?? axis.zoneNotes[0] ?? null, height = label && !x.label ? 52 : 36;
  const margins = { marginTop: 0, marginBottom: height - 1, marginLeft: LEFT, marginRight: RIGHT };
  const { markup } = drawPanel({ width, height, ...margins, x: { ...x, label } }, {});
  return `<svg width="${width}" height="${height}" font-size="11" fill="currentColor">${markup}</svg>`;
}
