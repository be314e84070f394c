/** The files that the page hands out. They are written by the code that the command line uses. */

import { InputError } from "../base/errors.ts";
import { changeRows, networkRows } from "../inference/mod.ts";
import { labelsCsv } from "../io/write/csv.ts";
import { rowsCsv } from "../io/write/rows.ts";
import { Chart } from "../plot/chart.ts";
import { type Block, htmlPage } from "../plot/page.ts";
import { resultBlocks } from "../plot/result_blocks.ts";
import type { Inferred } from "./findings.ts";
import { playgroundPage } from "./page.ts";
import type { Grouping, Scene } from "./scene.ts";
import { withoutReading } from "./settings.ts";
import { modelFault, sizeFault } from "./state/cards.ts";
import { cardsOf, type State } from "./state/state.ts";
import type { Results } from "./state/work.ts";
import { pack } from "./stored.ts";
import { blockInPageWords } from "./wording.ts";

export interface Download {
  label: string;
  name: string;
  make(): Iterable<BlobPart> | Promise<BlobPart[]>;
}

/** The labels are those on show. All else belongs to the answer. */
export function downloadsOf(
  { fit, networks }: Scene,
  { labels, isAnswer }: Grouping,
  inferred?: Inferred,
): Download[] {
  const csv = (rows: object[]) => rowsCsv("write the rows", rows, { timeZone: networks.timeZone });
  const blocks = () => resultBlocks(fit, inferred?.made).map(blockInPageWords);
  return [
    {
      label: "Labels",
      name: "labels.csv",
      make: () => labelsCsv(networks, labels, isAnswer ? fit.probabilities : undefined),
    },
    { label: "Rows", name: "rows.csv", make: () => csv(networkRows(fit)) },
    ...fit.kind === "changepoints" && fit.changes.length > 0
      ? [{ label: "Changes", name: "changes.csv", make: () => csv(changeRows(fit)) }]
      : [],
    { label: "Figures", name: "figures.zip", make: async () => [await zippedCharts(blocks())] },
    {
      label: "Report",
      name: "report.html",
      make: () => [htmlPage(`The ${fit.kind} of your networks`, blocks())],
    },
  ];
}

async function zippedCharts(blocks: Block[]): Promise<Blob> {
  const { BlobWriter, TextReader, ZipWriter } = await import("@zip.js/zip.js");
  const zip = new ZipWriter(new BlobWriter(), { useWebWorkers: false, level: 0 });
  for (const [n, { name, svg }] of blocks.filter((block) => block instanceof Chart).entries()) {
    const words = name.toLowerCase().match(/[a-z]+/g)?.slice(0, 4) ?? [];
    await zip.add(`${[`${n + 1}`.padStart(2, "0"), ...words].join("-")}.svg`, new TextReader(svg));
  }
  return await zip.close();
}

/** The page as the controls show it. One of the user's own data holds those data, and their fit. */
export async function savedPage(script: string, state: State, results: Results): Promise<string> {
  const { source, settings, view } = state, { scene, inferred, pending, failure } = results;
  const refuse = (reason: string): never => {
    throw new InputError(`Not saved: ${reason}`);
  };
  const options = { ...withoutReading(settings), ...view, refit: false };
  if (source.kind === "simulation") {
    const cards = cardsOf(state);
    if (sizeFault(cards) || cards.some((card) => modelFault(card, settings))) {
      refuse("a model has an error. Correct it first.");
    }
    return playgroundPage(script, options);
  }
  if (failure) refuse("there is no fit to save. Correct the error first.");
  if (pending === "fit") refuse("the fit is still running. Save again once it is done.");
  return playgroundPage(script, options, await pack({ ...scene!.outcome.findings, inferred }));
}
