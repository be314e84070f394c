/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { CanvasHTMLAttributes, ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Session } from "../session.ts";

export interface InSession {
  session: Session;
}

/** What is drawn by hand is drawn again when one of these changes, or the window's width does. */
interface Drawn {
  from: unknown[];
}

export function Panel(
  { title, note, children, ...rest }: {
    title: string;
    note?: ComponentChildren;
    id?: string;
    class?: string;
    children?: ComponentChildren;
  },
): VNode {
  return (
    <section {...rest}>
      <h2>{title}</h2>
      {note && <p>{note}</p>}
      {children}
    </section>
  );
}

export function Canvas(
  { draw, from, ...rest }:
    & Drawn
    & { draw(canvas: HTMLCanvasElement): void }
    & CanvasHTMLAttributes<HTMLCanvasElement>,
): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => draw(canvas.current!), [...from, innerWidth]);
  return <canvas ref={canvas} {...rest} />;
}

/** The library's charts and tables, which escape all the text in them. */
export function Markup(
  { draw, from, ...rest }: Drawn & { draw(width: number): string; id?: string; class?: string },
): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    box.current!.innerHTML = draw(box.current!.clientWidth);
  }, [...from, innerWidth]);
  return <div ref={box} {...rest} />;
}
