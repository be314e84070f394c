/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { abridged, counted } from "../../base/summary.ts";
import type { Frame } from "../panels/frame.ts";
import { centroidMaps, selectedMaps } from "../panels/matrices.ts";
import { drawPaths } from "../panels/paths.ts";
import { drawAdjacency } from "../panels/thumbnails.ts";
import { drawTimeline, timeTicks } from "../panels/timeline.ts";
import { drawTree } from "../panels/tree.ts";
import { holdsSelected, largestGroups } from "../scene.ts";
import { Canvas, Markup, Panel } from "./parts.tsx";

const MOST_PICTURES = 24, MOST_CHIPS = 12;

interface Framed {
  frame: Frame;
}

/** A canvas that keeps up with a dragged slider. */
function Sheet(
  { id, label, frame, draw }: Framed & {
    id: string;
    label: string;
    draw(canvas: HTMLCanvasElement, frame: Frame): void;
  },
): VNode {
  return (
    <Canvas
      id={id}
      role="img"
      aria-label={label}
      from={[frame]}
      draw={(canvas) => draw(canvas, frame)}
    />
  );
}

export function Timeline({ frame, rested }: Framed & { rested: Frame }): VNode {
  const { scene } = frame,
    dashes = scene.fit.kind === "changepoints" ? ", and a dash is a change's 95% interval" : "";
  return (
    <Panel
      class="wide"
      title="Timeline"
      note={`Click a network or a group. Pale is uncertain${dashes}.`}
    >
      <Sheet
        id="timeline"
        label="The group of each network, in order"
        frame={frame}
        draw={drawTimeline}
      />
      <Markup id="ticks" from={[scene]} draw={(width) => timeTicks(scene, width)} />
      <Thumbnails frame={rested} />
    </Panel>
  );
}

/** A button for each of the largest groups, and a small picture of some of the networks. */
function Thumbnails({ frame }: Framed): VNode {
  const { scene, labels, members, colours, view, selected, select } = frame, { networks } = scene;
  const pool = [...selected ?? labels.keys()], length = Math.min(pool.length, MOST_PICTURES);
  const isSelection = (group: number) =>
    members[group].length === selected?.size && members[group].every((t) => selected.has(t));
  const left = [
    members.length > MOST_CHIPS &&
    `the ${MOST_CHIPS} largest of ${counted(members.length, scene.noun)}`,
    pool.length > MOST_PICTURES && `${MOST_PICTURES} of ${counted(pool.length, "network")}`,
  ].filter(Boolean);
  return (
    <>
      <div id="chips">
        {largestGroups(frame, MOST_CHIPS).map((group) => (
          <button
            key={group}
            type="button"
            aria-pressed={holdsSelected(frame, group)}
            onClick={() => select(isSelection(group) ? {} : { group })}
          >
            <i style={`background: ${colours[group]}`} />
            {scene.nameOf(group)} ({members[group].length})
          </button>
        ))}
        {left.length > 0 && <p>Showing {left.join(", and ")}.</p>}
      </div>
      <div id="networks">
        {Array.from({ length }, (_, n) => pool[Math.floor(n * pool.length / length)]).map((t) => (
          <button
            key={t}
            id={`network-${t}`}
            type="button"
            title={networks.ids[t]}
            aria-label={`Network ${networks.ids[t]}`}
            aria-pressed={view.network === t}
            onClick={() => select({ network: t })}
          >
            <Canvas
              from={[networks, colours[labels[t]]]}
              draw={(canvas) => drawAdjacency(canvas, networks, t, colours[labels[t]])}
            />
          </button>
        ))}
      </div>
    </>
  );
}

export function Path({ frame }: Framed): VNode {
  const { q, space } = frame.scene.path.settings;
  const traced = space === "scores"
    ? "Traced on the networks' scores."
    : `Traced on the networks, with q = ${q === Infinity ? "∞" : q}.`;
  const support = frame.supported.includes(true)
    ? "The data support the splits marked ◆."
    : "No split is marked as supported.";
  return (
    <>
      <Panel id="traced" title="Fusion paths" note={traced}>
        <Sheet
          id="paths"
          label="The networks and their centroids, on two axes"
          frame={frame}
          draw={drawPaths}
        />
      </Panel>
      <Panel id="support" title="Dendrogram" note={support}>
        <Sheet id="tree" label="The λ at which networks fuse" frame={frame} draw={drawTree} />
      </Panel>
    </>
  );
}

export function Matrices({ frame }: Framed): VNode {
  const [relative, setRelative] = useState(false), from = [frame, relative];
  return (
    <>
      <Panel
        title="Centroids"
        note={`The mean of each group${frame.selected ? " that holds selected networks" : ""}.`}
      >
        <label class="option">
          <input type="checkbox" checked={relative} onChange={() => setRelative(!relative)} />{" "}
          Take out the mean network
        </label>
        <Markup id="centroids" from={from} draw={(width) => centroidMaps(frame, width, relative)} />
      </Panel>
      <Panel title="Selected" note={<span id="about">{describe(frame)}</span>}>
        <Markup id="selected" from={from} draw={(width) => selectedMaps(frame, width, relative)} />
      </Panel>
    </>
  );
}

function describe({ scene, labels, isAnswer, selected, view: { network: t = 0 } }: Frame): string {
  const { networks, fit: { probabilities }, outcome: { truth } } = scene;
  if (selected) {
    return `${counted(selected.size, "network")}: ${
      abridged([...selected].map((own) => networks.ids[own]), 30)
    }.`;
  }
  const edges = counted(networks.edges(t).weights.length, "edge");
  const chance = isAnswer && probabilities
    ? `, with probability ${probabilities[t][labels[t]].toFixed(2)}`
    : "";
  const known = Object.entries(networks.attributes?.[t] ?? {}).map(([name, value]) =>
    `${name} ${value ?? "unknown"}`
  );
  return `Network ${networks.ids[t]} has ${edges}, and is in ${scene.noun} ${labels[t]}${chance}.` +
    (truth ? ` Its true group is ${truth.labels[t]}.` : "") +
    (known.length > 0 ? ` It has ${abridged(known)}.` : "");
}
