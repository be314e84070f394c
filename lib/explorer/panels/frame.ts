/// <reference lib="dom" />

import { THEMES } from "../../plot/colours.ts";
import type { Theme } from "../host.ts";
import type { Grouping, Scene } from "../scene.ts";
import type { View } from "../settings.ts";

/** What every panel is given. */
export interface Frame extends Grouping {
  scene: Scene;
  theme: Theme;
  /** For each merge of the path, whether to mark the split as one that the data support. */
  supported: boolean[];
  /** Shows one network or one group. */
  select(choice: Pick<View, "network" | "group">): void;
}

/** A cleared canvas, in the page's pixels. Those panels that follow λ use one, to stay fluid. */
export interface Sheet {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  ink: string;
  /** Writes text in the colour of ink. */
  write(text: string, x: number, y: number, align?: CanvasTextAlign): void;
}

/** What lies at a point of a canvas. */
export type Locate = (x: number, y: number) => Pick<View, "network" | "group"> | undefined;

export function sheet(canvas: HTMLCanvasElement, { theme }: Frame, height: number): Sheet {
  const width = canvas.clientWidth;
  canvas.style.height = `${height}px`;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d")!, { ink } = THEMES[theme];
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const write: Sheet["write"] = (text, x, y, align = "center") => {
    Object.assign(pen, { fillStyle: ink, textAlign: align }).fillText(text, x, y);
  };
  return { pen, width, height, ink, write };
}

/** Names what the pointer is over, and selects it on a click. */
export function respond(canvas: HTMLCanvasElement, { scene, select }: Frame, locate: Locate): void {
  canvas.onclick = ({ offsetX, offsetY }) => select(locate(offsetX, offsetY) ?? {});
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const { network, group } = locate(offsetX, offsetY) ?? {};
    canvas.title = group === undefined ? scene.networks.ids[network!] ?? "" : scene.nameOf(group);
    canvas.style.cursor = canvas.title ? "pointer" : "";
  };
}

/** Whether network t is drawn in full: all are, unless one group is selected. */
export function opacityOf({ selected }: Frame, t: number): number {
  return !selected || selected.has(t) ? 1 : 0.25;
}

/** Gathers shapes by colour, since a canvas draws a few long paths faster than many short ones. */
export class Shapes {
  readonly #paths = new Map<string, Path2D>();

  in(colour: string): Path2D {
    if (!this.#paths.has(colour)) this.#paths.set(colour, new Path2D());
    return this.#paths.get(colour)!;
  }

  stroke(pen: CanvasRenderingContext2D, lineWidth: number): void {
    for (const [strokeStyle, path] of this.#paths) {
      Object.assign(pen, { strokeStyle, lineWidth }).stroke(path);
    }
  }
}

export function disc(pen: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}
