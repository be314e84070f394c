/// <reference lib="dom" />

import type { Trails } from "../findings.ts";
import { disc, type Frame, opacityOf, respond, Shapes, sheet } from "./frame.ts";

const HEIGHT = 280, MARGIN = 32;
/** A trail gets a corner once it has moved this many pixels. */
const GRAIN = 3;

/** Each network as a point, the trail of its centroid up to λ, and a disc for each centroid. */
export function drawPaths(canvas: HTMLCanvasElement, frame: Frame): void {
  const { scene, labels, members, colours, lambda, view } = frame,
    { trails } = scene.outcome.findings;
  const { pen, width, ink, write } = sheet(canvas, frame, HEIGHT), { length: count } = labels;
  respond(canvas, frame, () => undefined);
  if (!trails) return write("This fit has no fusion paths.", width / 2, HEIGHT / 2);
  const start = trails.places[0], crowded = count > 100;
  const x = axis(start, 0, MARGIN, width - MARGIN / 2), y = axis(start, 1, HEIGHT - MARGIN, MARGIN);
  const steps = stepsUpTo(trails, lambda), now = steps.at(-1)!, lines = new Shapes();

  labels.forEach((label, t) => {
    const line = lines.in(colours[label]);
    let lastX = x(start, t), lastY = y(start, t);
    line.moveTo(lastX, lastY);
    for (const step of steps) {
      const nextX = x(step, t), nextY = y(step, t);
      if (step !== now && Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < GRAIN) continue;
      line.lineTo(lastX = nextX, lastY = nextY);
    }
  });
  pen.globalAlpha = crowded ? 0.25 : 0.6;
  lines.stroke(pen, 1);
  labels.forEach((label, t) => {
    Object.assign(pen, { globalAlpha: 0.7 * opacityOf(frame, t), fillStyle: colours[label] });
    disc(pen, x(start, t), y(start, t), crowded ? 2 : 4);
    pen.fill();
  });

  // An answer is refined after the path is cut, so its members may not quite have met.
  const centres = members.map((own, group) => {
    const middle = (place: typeof x) => own.reduce((sum, t) => sum + place(now, t), 0) / own.length;
    const radius = (crowded ? 1 : 3) + 10 * Math.sqrt(own.length / count);
    return { group, x: middle(x), y: middle(y), radius };
  });
  Object.assign(pen, { globalAlpha: 1, strokeStyle: ink });
  for (const { group, x, y, radius } of centres) {
    disc(pen, x, y, radius);
    Object.assign(pen, { fillStyle: colours[group] }).fill();
    if (members[group].length > 1) pen.stroke();
  }
  if (view.network !== undefined) {
    disc(pen, x(start, view.network), y(start, view.network), 7);
    Object.assign(pen, { lineWidth: 2 }).stroke();
  }
  write(trails.axes[0], width / 2, HEIGHT - 8);
  write(trails.axes[1], 0, 10, "left");

  respond(canvas, frame, (atX, atY) => {
    const centre = centres.findLast(({ x, y, radius }) => Math.hypot(x - atX, y - atY) <= radius);
    if (centre && members[centre.group].length > 1) return { group: centre.group };
    const gaps = labels.map((_, t) => Math.hypot(x(start, t) - atX, y(start, t) - atY));
    const network = gaps.reduce((best, gap, t) => gap < gaps[best] ? t : best, 0);
    return gaps[network] < 12 ? { network } : undefined;
  });
}

/** Maps coordinate c of network t to pixels, so that the networks span `from` to `to`. */
function axis(start: Float32Array, c: number, from: number, to: number) {
  const sorted = start.filter((_, e) => e % 2 === c).sort(), span = sorted.at(-1)! - sorted[0];
  return (places: Float32Array, t: number): number =>
    from + (to - from) * (span > 0 ? (places[2 * t + c] - sorted[0]) / span : 0.5);
}

/** The steps before λ, and then the places at λ itself. */
function stepsUpTo({ lambdas, places }: Trails, lambda: number): Float32Array[] {
  const next = lambdas.findIndex((step) => step > lambda);
  if (next <= 0) return next === 0 ? [places[0]] : places;
  const share = (lambda - lambdas[next - 1]) / (lambdas[next] - lambdas[next - 1]);
  const now = places[next - 1].map((value, e) => value + share * (places[next][e] - value));
  return [...places.slice(0, next), now];
}
