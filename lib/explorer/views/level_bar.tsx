/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Level } from "../../analysis/results.ts";
import { counted } from "../../base/summary.ts";
import { LEVEL } from "../../inference/sentences.ts";
import type { Frame } from "../panels/frame.ts";
import { countText } from "../recipes.ts";
import { withCut } from "../state/state.ts";
import type { InSession } from "./parts.tsx";

const MILLISECONDS_TO_PLAY = 8000;

/** The levels' buttons, the slider for λ, and the button that plays it. */
export function LevelBar({ session, frame }: InSession & { frame: Frame }): VNode {
  const { scene: { fit, scale, noun }, view, isAnswer, members, lambda } = frame;
  const [playing, setPlaying] = useState(false), held = useRef(0);
  // The slider stays where it was put, or it would jitter as λ is rounded.
  const isCut = view.lambda !== undefined;
  const position = isCut && scale.lambda(held.current) === lambda
    ? held.current
    : scale.position(lambda);
  const cutAt = (at: number) =>
    session.change(
      (state) => withCut(state, { lambda: scale.lambda(held.current = at) }),
      "lambda",
    );

  useEffect(() => {
    if (!playing) return;
    const start = performance.now() - (isCut ? position % 1 : 0) * MILLISECONDS_TO_PLAY;
    let next = 0, own = session.state;
    const advance = (): void => {
      const { settings, view } = session.state,
        at = Math.min(1, (performance.now() - start) / MILLISECONDS_TO_PLAY);
      if (
        settings !== own.settings || view.lambda !== own.view.lambda ||
        session.work.results.scene !== frame.scene
      ) return setPlaying(false);
      cutAt(at);
      own = session.state;
      if (at < 1) next = requestAnimationFrame(advance);
      else setPlaying(false);
    };
    advance();
    return () => cancelAnimationFrame(next);
  }, [playing]);

  const levels = fit.levels?.map(({ k }) => k),
    pValue = session.work.results.inferred?.made.significance?.pValue ?? 0;
  const isDoubted = (fit.k > 1 && pValue > LEVEL) || levels?.includes(fit.k) === false;
  const found = `${isCut ? `λ = ${lambda}: ` : ""}${counted(members.length, noun)}`;
  return (
    <section id="penalty">
      <span id="levels" role="group" aria-label="Levels">
        {[...new Set([fit.k, ...levels ?? []])].sort((a, b) => a - b).map((k) => (
          <button
            key={k}
            id={`level-${k}`}
            title={steadinessText(fit.levels?.find((level) => level.k === k))}
            type="button"
            aria-pressed={k === (isAnswer ? fit.k : view.level)}
            onClick={() =>
              session.change((state) => withCut(state, { level: k === fit.k ? undefined : k }))}
          >
            {k === fit.k && "Answer: "}
            {countText(fit.kind, k)}
            {k === fit.k && isDoubted && " (not supported)"}
          </button>
        ))}
      </span>
      <p id="adjusted">
        {fit.adjustedFor && `Adjusted for ${fit.adjustedFor.join(", ") || "nothing"}`}
      </p>
      <strong id="cut">{found}</strong>
      <button id="play" type="button" onClick={() => setPlaying(!playing)}>
        {playing ? "Pause" : "Play"}
      </button>
      <label for="lambda">Drag λ to fuse the networks</label>
      <input
        id="lambda"
        type="range"
        min={0}
        max={1}
        step={0.002}
        value={position}
        aria-valuetext={found}
        onInput={({ currentTarget }) => cutAt(currentTarget.valueAsNumber)}
      />
    </section>
  );
}

function steadinessText(level?: Level): string | undefined {
  const figure = level?.steadiness?.toFixed(2);
  return figure && `Steadiness ${figure}: 1 if leaving out a tenth of the networks changes nothing`;
}
