import { clusterColour } from "../../plot/colours.ts";
import { shortenAll } from "../../plot/parts/text.ts";
import { type Frame, opacityOf, respond, sheet } from "./frame.ts";

const LEFT = 44, TOP = 10, FOUND = 30, TRUTH = 12, GAP = 4, TICK_SPACING = 110;

/** The networks in order, coloured by group, over the truth. A bar's height is its probability. */
export function drawTimeline(frame: Frame): void {
  const { scene: { outcome: { findings, truth }, networks }, labels, colours, isAnswer, view } =
    frame;
  const { count, ids } = networks, bottom = TOP + FOUND + (truth ? GAP + TRUTH : 0);
  const { pen, width, ink, write } = sheet("timeline", frame, bottom + 20);
  const step = (width - LEFT) / count, x = (t: number) => Math.round(LEFT + t * step);
  const bar = (t: number, colour: string, top: number, height: number): void => {
    pen.fillStyle = colour;
    pen.fillRect(x(t), top, Math.max(1, x(t + 1) - x(t) - Number(step > 6)), height);
  };
  labels.forEach((label, t) => {
    const sure = FOUND * (isAnswer ? findings.certainty?.[t] ?? 1 : 1);
    pen.globalAlpha = 0.3 * opacityOf(frame, t);
    bar(t, colours[label], TOP, FOUND);
    pen.globalAlpha = opacityOf(frame, t);
    bar(t, colours[label], TOP + FOUND - sure, sure);
    if (truth) bar(t, clusterColour(truth.labels[t]), bottom - TRUTH, TRUTH);
  });
  Object.assign(pen, { globalAlpha: 1, fillStyle: ink, strokeStyle: ink, lineWidth: 2 });
  for (const [first, last] of isAnswer ? findings.intervals : []) {
    pen.fillRect(x(first) - 2, 2, x(last) - x(first) + 3, 4);
  }
  if (view.network !== undefined) {
    pen.strokeRect(x(view.network), TOP, Math.max(1, step - 1), bottom - TOP);
  }

  write("Found", 0, TOP + FOUND / 2, "left");
  if (truth) write("Truth", 0, bottom - TRUTH / 2, "left");
  const every = Math.ceil(TICK_SPACING / step),
    ticks = [...ids.keys()].filter((t) => t % every === 0);
  shortenAll(ticks.map((t) => ids[t]), TICK_SPACING - 10, 11).forEach((name, n) => {
    const left = x(ticks[n]);
    if (left + pen.measureText(name).width < width) write(name, left, bottom + 11, "left");
  });
  respond(
    "timeline",
    frame,
    (at) =>
      at < LEFT ? undefined : { network: Math.min(count - 1, Math.floor((at - LEFT) / step)) },
  );
}
