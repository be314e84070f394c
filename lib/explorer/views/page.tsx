/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import { render, type VNode } from "preact";
import { useEffect, useErrorBoundary, useMemo, useState } from "preact/hooks";
import { LEVEL } from "../../inference/sentences.ts";
import type { Frame } from "../panels/frame.ts";
import type { Session } from "../session.ts";
import { withSelection } from "../state/state.ts";
import { failureText } from "../wording.ts";
import { Answer } from "./answer.tsx";
import { Code, Details } from "./details.tsx";
import { LevelBar } from "./level_bar.tsx";
import { Models } from "./models.tsx";
import { OwnData } from "./own_data.tsx";
import { Matrices, Path, Timeline } from "./panels.tsx";
import type { InSession } from "./parts.tsx";
import { Header, Sidebar } from "./sidebar.tsx";

/** The panels that go through every edge are drawn once λ has rested for this long. */
const MILLISECONDS_AT_REST = 120;

export function drawPage(session: Session): void {
  render(<Page session={session} />, document.getElementById("page")!);
}

function Page({ session }: InSession): VNode {
  const { state: { source }, history, work: { results: { pending, failure, inferred } } } = session;
  const frame = useFrame(session), rested = useRested(frame);
  // A panel that cannot be drawn must not take the controls, and the way back, with it.
  const [error, forget] = useErrorBoundary();
  useEffect(() => error && forget(), [session.state]);
  const fault = useMemo(() => error && failureText(error), [error]) ?? failure,
    shown = !error && frame;
  const busy = pending !== undefined || rested !== frame || history.behind;
  return (
    <main
      id="results"
      aria-busy={busy}
      class={fault ? "failed" : pending === "fit" ? "computing" : ""}
    >
      <Header session={session} />
      <Answer session={session} frame={shown ? rested : undefined} failure={fault} />
      <Sidebar session={session} />
      <div id="panels">
        {source.kind === "simulation" && <Models session={session} />}
        {source.kind === "files" && <OwnData session={session} source={source} />}
        {shown && (
          <div id="fit">
            <LevelBar session={session} frame={frame} />
            <Timeline frame={frame} rested={rested!} />
            <Path frame={frame} />
            <Details scene={frame.scene} inferred={inferred} theme={session.theme} />
            <Matrices frame={rested!} />
            <Code frame={rested!} inferred={inferred} />
          </div>
        )}
      </div>
    </main>
  );
}

function useFrame(session: Session): Frame | undefined {
  const { state: { view }, work: { results: { scene, inferred } }, theme } = session;
  const mayBeNoise = (inferred?.made.significance?.pValue ?? 0) > LEVEL;
  return useMemo(() =>
    scene && {
      ...scene.grouping(view),
      scene,
      theme,
      supported: mayBeNoise ? [] : scene.supported,
      select: (choice) => session.change((state) => withSelection(state, choice)),
    }, [scene, view, theme, mayBeNoise]);
}

/** The frame, once it has stopped changing. A new fit is given at once. */
function useRested(frame?: Frame): Frame | undefined {
  const [rested, setRested] = useState(frame), isNew = rested?.scene !== frame?.scene;
  useEffect(() => {
    const timer = setTimeout(() => setRested(frame), isNew ? 0 : MILLISECONDS_AT_REST);
    return () => clearTimeout(timer);
  }, [frame]);
  return isNew ? frame : rested;
}
