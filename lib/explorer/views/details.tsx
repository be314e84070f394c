/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { occupancy } from "../../inference/mod.ts";
import { type Block, blockHtml } from "../../plot/page.ts";
import { section } from "../../plot/report/report.ts";
import { attributes } from "../../plot/report/sections.ts";
import { changeTable, occupancyTable } from "../../plot/report/tables.ts";
import { overview } from "../../plot/report/what_differs.ts";
import { reportOf } from "../../plot/result_blocks.ts";
import { plotTimeline } from "../../plot/timeline.ts";
import { reproducingCode } from "../code.ts";
import type { Inferred } from "../findings.ts";
import { copyText, type Theme } from "../host.ts";
import type { Frame } from "../panels/frame.ts";
import type { Scene } from "../scene.ts";
import { blockInPageWords, inPageWords } from "../wording.ts";
import { Markup, Panel } from "./parts.tsx";

const CHART_WIDTHS = [260, 900];

/** The tables of the report that the command line prints too. They describe the answer, not a cut. */
export function Details(
  { scene: { fit }, inferred, theme }: { scene: Scene; inferred?: Inferred; theme: Theme },
): VNode {
  const { report, sections } = useMemo(() => {
    const report = reportOf(fit, inferred?.made ?? {}), isSplit = fit.k > 1;
    const sections: Record<string, Block[]> = {
      changes: section(
        "Changes",
        fit.kind === "changepoints" && isSplit && changeTable(fit, report),
      ),
      linked: attributes(report),
      stays: section(
        "Time in each state",
        fit.kind === "states" && isSplit && occupancyTable(report, occupancy(fit)),
      ),
      differs: section(
        "What differs",
        fit.kind !== "changepoints" && report.comparisons.length > 1 && overview(report),
      ),
    };
    return { report, sections: Object.entries(sections).filter(([, blocks]) => blocks.length > 0) };
  }, [fit, inferred]);
  const draw = (id: string, blocks: Block[]) => (room: number) => {
    const { colorBy } = report, width = Math.min(Math.max(room, CHART_WIDTHS[0]), CHART_WIDTHS[1]);
    const chart = id === "linked" && colorBy ? [plotTimeline(fit, { colorBy, width, theme })] : [];
    return blocks.map(blockInPageWords).toSpliced(1, 0, ...chart).map(blockHtml).join("");
  };
  return (
    <>
      {sections.map(([id, blocks]) => (
        <section key={id} id={id} class="wide report">
          <Markup from={[blocks, theme]} draw={draw(id, blocks)} />
        </section>
      ))}
    </>
  );
}

/** The notices, and the program that gives this view. */
export function Code({ frame, inferred }: { frame: Frame; inferred?: Inferred }): VNode {
  const { networks, fit, outcome } = frame.scene, text = useRef<HTMLPreElement>(null);
  const notices = [...new Set([...networks.notices, ...fit.notices, ...inferred?.notices ?? []])];
  const code = useMemo(() => reproducingCode(outcome, frame.view), [frame]),
    [copied, setCopied] = useState("");
  const copy = async (): Promise<void> => {
    setCopied(await copyText(text.current!) ? "Copied" : "Selected");
    setTimeout(() => setCopied(""), 2000);
  };
  return (
    <>
      {notices.length > 0 && (
        <Panel class="wide" title="What was read and assumed">
          <ul id="notices">
            {notices.map((notice) => <li key={notice}>{inPageWords(notice)}</li>)}
          </ul>
        </Panel>
      )}
      <Panel class="wide" title="This view in TypeScript">
        <button id="copy" type="button" aria-live="polite" onClick={copy}>
          {copied || "Copy"}
        </button>
        <pre id="code" ref={text} tabIndex={0}>{code}</pre>
      </Panel>
    </>
  );
}
