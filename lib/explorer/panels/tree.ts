/// <reference lib="dom" />

import { GREY } from "../../plot/colours.ts";
import { leafOrder } from "../../plot/parts/tree.ts";
import { formatNumber } from "../../plot/parts/text.ts";
import { disc, type Frame, opacityOf, respond, Shapes, sheet } from "./frame.ts";

const HEIGHT = 280, TOP = 22, FLOOR = HEIGHT - 16, LEFT = 48;
const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 0.98];

/** The dendrogram, on the slider's scale of λ, so that the cut rises in step with the slider. */
export function drawTree(canvas: HTMLCanvasElement, frame: Frame): void {
  const { scene: { path: { merges }, scale }, supported, labels, colours, lambda, view } = frame;
  const { pen, width, ink, write } = sheet(canvas, frame, HEIGHT), { length: count } = labels;
  const y = (position: number) => FLOOR - (FLOOR - TOP) * position, step = (width - LEFT) / count;
  for (const position of TICKS) {
    Object.assign(pen, { fillStyle: `${GREY}33` }).fillRect(LEFT, y(position), width, 1);
    write(formatNumber(scale.lambda(position, 0.02)), LEFT - 6, y(position), "right");
  }
  write("Penalty λ", 0, 8, "left");

  const leaves = leafOrder(merges, count), branches = new Shapes();
  const nodes: { x: number; y: number; label?: number }[] = [];
  leaves.forEach((t, place) =>
    nodes[t] = { x: LEFT + (place + 0.5) * step, y: FLOOR, label: labels[t] }
  );
  for (const merge of merges) {
    const sides = [nodes[merge.left], nodes[merge.right]], [left, right] = sides;
    const label = left.label === right.label ? left.label : undefined;
    const parent = { x: (left.x + right.x) / 2, y: y(scale.position(merge.lambda)), label };
    nodes.push(parent);
    for (const side of sides) {
      const line = branches.in(side.label === undefined ? GREY : colours[side.label]);
      line.moveTo(side.x, side.y);
      line.lineTo(side.x, parent.y);
      line.lineTo(parent.x, parent.y);
    }
  }
  branches.stroke(pen, count > 100 ? 1 : 1.6);
  labels.forEach((label, t) => {
    Object.assign(pen, { globalAlpha: opacityOf(frame, t), fillStyle: colours[label] });
    pen.fillRect(nodes[t].x - step / 2, FLOOR, Math.max(1, step - Number(step > 6)), 8);
  });

  Object.assign(pen, { globalAlpha: 1, strokeStyle: ink, lineWidth: 2 });
  pen.fillStyle = ink;
  for (const { x, y } of nodes.filter((_, node) => supported[node - count])) {
    pen.fill(new Path2D(`M${x} ${y - 5}l5 5l-5 5l-5 -5z`));
  }
  if (view.network !== undefined) {
    disc(pen, nodes[view.network].x, FLOOR + 4, 7);
    pen.stroke();
  }
  pen.setLineDash([5, 4]);
  Object.assign(pen, { lineWidth: 1 }).stroke(
    new Path2D(`M${LEFT} ${y(scale.position(lambda))}H${width}`),
  );

  respond(canvas, frame, (atX, atY) => {
    const network = leaves[Math.floor((atX - LEFT) / step)];
    if (network === undefined) return undefined;
    return atY > FLOOR - 8 ? { network } : { group: labels[network] };
  });
}
