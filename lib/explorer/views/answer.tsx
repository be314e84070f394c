/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { findings } from "../../inference/findings.ts";
import { LEVEL, pText } from "../../inference/sentences.ts";
import { adjustedRandIndex } from "../../simulation/metrics/mod.ts";
import { clusterColour } from "../../plot/colours.ts";
import { type Score, scoreOf } from "../compute.ts";
import { downloadsOf } from "../downloads.ts";
import type { Inferred } from "../findings.ts";
import type { Frame } from "../panels/frame.ts";
import { drawStrip } from "../panels/thumbnails.ts";
import { countText } from "../recipes.ts";
import type { Scene } from "../scene.ts";
import { inPageWords } from "../wording.ts";
import { Canvas, type InSession } from "./parts.tsx";

/** What was found and how sure it is, in the command line's sentences, and the files to take away. */
export function Answer(
  { session, frame, failure }: InSession & { frame?: Frame; failure?: string },
): VNode {
  const { inferred, pending, progress } = session.work.results,
    scene = failure ? undefined : frame?.scene;
  const sentences = useMemo(
    () =>
      scene &&
      findings(scene.fit, { ...inferred?.made, differences: inferred?.made.differences[0] }).map(
        inPageWords,
      ),
    [scene, inferred],
  );
  return (
    <section id="answer">
      <p id="warning" role="alert">{session.refusal || session.history.warning}</p>
      <p id="failure" role="alert">{failure}</p>
      <div id="headline">
        <h2>{scene ? headline(scene, inferred) : !failure && "Working…"}</h2>
        {pending && (
          <span id="working">
            {progress?.stage}
            <progress aria-label="Progress" value={progress?.fraction ?? 0} />
          </span>
        )}
      </div>
      {scene?.outcome.truth && <Scores frame={frame!} />}
      <ul id="findings">{sentences?.map((sentence, n) => <li key={n}>{sentence}</li>)}</ul>
      {scene && (
        <div class="buttons" role="group" aria-label="Downloads">
          Download
          {downloadsOf(scene, frame!, inferred).map((file) => (
            <button
              key={file.name}
              type="button"
              title={file.name}
              disabled={pending !== undefined}
              onClick={() => session.handOver(file)}
            >
              {file.label}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}

function headline({ fit: { kind, k }, networks }: Scene, inferred?: Inferred): string {
  if (networks.count === 1) return "One network, with no others to compare";
  const found = kind === "changepoints" && k === 1 ? "No change" : countText(kind, k);
  const pValue = inferred?.made.significance?.pValue;
  if (pValue === undefined) return `${found} (${inferred ? "not tested" : "testing…"})`;
  const verdict = k > 1
    ? pValue > LEVEL ? ", which may be noise" : ", unlikely to be noise"
    : pValue > LEVEL
    ? ""
    : ", though a test disagrees";
  return `${found}${verdict} (${pText(pValue).replaceAll(" ", "\u00a0")})`;
}

/** The grouping on show, the analysis and its rivals, each against the truth. */
function Scores({ frame }: { frame: Frame }): VNode {
  const { scene, view: { lambda, level }, labels, colours } = frame, truth = scene.outcome.truth!;
  const shown = useMemo((): Score | undefined => {
    if (lambda !== undefined) return scoreOf("Path cut at λ", scene.path.cut({ lambda }), truth);
    if (level !== undefined) {
      return { method: "This level", labels, ari: adjustedRandIndex(labels, truth.labels) };
    }
  }, [frame]);
  return (
    <table id="scores">
      <caption>
        Match is 1 for the true groups, and about 0 for a guess (the adjusted Rand index). Error is
        that of the groups' mean networks. The rivals are told the number of groups.
      </caption>
      <thead>
        <tr>
          {["Method", "Labels", "Groups", "Match", "Error"].map((name) => (
            <th key={name} scope="col">{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...shown ? [shown] : [], ...truth.scores].map((score) => (
          <tr key={score.method}>
            <th scope="row">{score.method}</th>
            <td>
              <Canvas
                class="strip"
                from={[score]}
                draw={(canvas) =>
                  drawStrip(
                    canvas,
                    score.labels,
                    score === shown ? (label) => colours[label] : clusterColour,
                  )}
              />
            </td>
            <td>{new Set(score.labels).size}</td>
            <td>{score.ari.toFixed(2).replace("-0.00", "0.00")}</td>
            <td>{score.error?.toFixed(3)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
