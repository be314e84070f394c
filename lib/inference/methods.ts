import type { AnalysisResult } from "../analysis/results.ts";
import { checkResult, NOUNS } from "../analysis/summary.ts";
import { checkOptions, rule } from "../base/options.ts";
import { counted, rounded } from "../base/summary.ts";
import { VERSION } from "../base/version.ts";
import {
  convexMethods,
  type ConvexResult,
  isConvexResult,
  penaltyText,
} from "../convex/describe.ts";
import type { Networks } from "../networks/networks.ts";
import type { Associations } from "./associations/results.ts";
import type { Inferences } from "./findings.ts";

const REFERENCE = "Navarro, M., Allen, G. I. and Weylandt, M. (2021). Network Clustering for " +
  "Latent State and Changepoint Detection. arXiv:2111.01273.";

const TASKS = {
  clusters: "clustered",
  changepoints: "searched for changepoints in",
  states: "identified recurring states in",
};

const ADJUSTMENTS = {
  volume: "the networks' overall volume",
  activity: "the activity of individual nodes",
  persistence: "dependence between successive networks",
  recordings: "each recording's own mean network",
  drift: "smooth drift",
};

const GEOMETRIES: Record<string, string> = {
  hellinger: "Hellinger",
  tangent: "tangent-space",
  ranks: "rank",
  euclidean: "Euclidean",
};

const MODELS = {
  clusters: "The scores were grouped by kernel k-means, started from Ward's tree.",
  changepoints: "The scores were segmented by kernel least squares.",
  states:
    "The scores were grouped by kernel k-means, and the groups refined as a hidden Markov model.",
};

const PERMUTED = {
  subjects: "whole subjects",
  recordings: "recordings within subjects",
  networks: "networks",
  time: "each series in a way that keeps its order",
};

const resultOf = (call: string, field: string) =>
  rule(`an awaited result of ${call}`, (value) => Object.hasOwn(Object(value), field));

const RULES = {
  significance: resultOf("significance", "pValue"),
  differences: resultOf("differences", "edges"),
  associations: resultOf("associations", "skipped"),
};

const listed = (items: string[]) => new Intl.ListFormat("en-GB").format(items);

/**
 * A paragraph for a paper's methods section, and then the reference that it cites. It gives the
 * version, options, adjustments and seed of a fit, and describes any further results that you pass.
 * It also takes the result of `solve`, or a cut of a path.
 *
 * @example
 * ```ts
 * import { cluster, methodsText, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([1, 1.1, 5, 5.2].map((w) => [[0, w], [w, 0]]));
 * console.log(methodsText(await cluster(nets, { k: 2 })));
 * ```
 */
export function methodsText(fit: AnalysisResult | ConvexResult, made: Inferences = {}): string {
  if (isConvexResult("write the methods", fit)) {
    checkOptions("write the methods", made, RULES);
    const opening = `We analysed ${dataText(fit.networks)} by convex network clustering ` +
      `(Navarro, Allen and Weylandt, 2021), with grasscarp ${VERSION}.`;
    return `${[opening, ...convexMethods(fit)].join(" ")}\n\n${REFERENCE}`;
  }
  checkResult("write the methods", fit);
  checkOptions("write the methods", made, RULES);
  const { significance, differences, associations } = made, noun = NOUNS[fit.kind];
  const { seed, ...options } = fit.settings;
  const given = Object.entries(options).map(([name, value]) =>
    `${name} = ${String(value) || "none"}`
  );
  const sentences = [
    `We ${TASKS[fit.kind]} ${dataText(fit.networks)} with ` +
    // Results of format 1 do not say what they adjusted for, nor which release made them.
    `grasscarp${fit.adjustedFor ? ` ${VERSION}` : ""}, which builds on convex network clustering ` +
    "(Navarro, Allen and Weylandt, 2021).",
    adjustmentText(fit),
    nuisanceText(fit),
    methodText(fit),
    countText(fit),
    `${given.length > 0 ? `The options were ${given.join(", ")}; all others` : "All options"} ` +
    `had their defaults, and the random seed was ${seed}.`,
    significance &&
    `A Monte Carlo test with ${counted(significance.replicates, "replicate")} gave the p-value ` +
      `against this null hypothesis: "${significance.nullHypothesis}"`,
    differences &&
    `Differences between ${noun}s are described by Cohen's d` +
      `${differences.volumeShare === undefined ? "" : " at equal volume"}, without p-values, ` +
      `since the ${noun}s were found in the same data.`,
    associations && associationText(associations, noun),
  ];
  return `${sentences.filter(Boolean).join(" ")}\n\n${REFERENCE}`;
}

function dataText({ count, directed, nodes, sequences, overlap, complete }: Networks): string {
  const details = [
    sequences && `from ${counted(new Set(sequences).size, "recording")}`,
    overlap && `in windows that overlap by ${Math.round(100 * overlap)}%`,
    !complete && "with some entries unobserved",
  ].filter(Boolean);
  return `${counted(count, `${directed ? "" : "un"}directed network`)} on ` +
    counted(nodes.length, "node") + (details.length > 0 ? ` (${details.join(", ")})` : "");
}

function adjustmentText({ adjustedFor, settings }: AnalysisResult): string | undefined {
  if (!adjustedFor) return undefined;
  if (adjustedFor.length === 0) return "No adjustment was made.";
  const why = "adjustFor" in settings ? "" : ", as the data showed the need";
  return `We adjusted for ${listed(adjustedFor.map((name) => ADJUSTMENTS[name]))}${why}.`;
}

function methodText(fit: AnalysisResult): string {
  const { settings, kind, geometry } = fit;
  const aligned = settings.align ? "Nodes were first matched across networks. " : "";
  const scored = geometry && !settings.plain &&
    `Networks were compared in the ${GEOMETRIES[geometry] ?? geometry} geometry, and each was ` +
      "scored on the patterns of variation that stood out from noise. ";
  if (scored && (!settings.weights || kind === "changepoints")) {
    return aligned + scored + MODELS[kind];
  }
  // The paper's method, the caller's own weights, or a result of an earlier release.
  const path = fit.path.settings,
    at = fit.lambda === undefined ? "" : `, λ = ${rounded(fit.lambda, 3)}`;
  return aligned +
    `The clustering path was ${path.method === "exact" ? "solved exactly" : "traced"} ${
      penaltyText(path)
    }, and ` +
    (settings.plain
      ? `cut at one level${at}.`
      : scored
      ? "cut so that no lone network used up a group."
      : `the ${NOUNS[kind]}s that it proposed were then refined.`);
}

function nuisanceText({ covariates, settings: { period } }: AnalysisResult): string | undefined {
  const terms = [...covariates ?? [], ...period ? [`a cycle (period ${period})`] : []];
  return terms.length > 0
    ? `We regressed out ${listed(terms)}, jointly with the groups.`
    : undefined;
}

function countText(fit: AnalysisResult): string {
  const [noun, count] = fit.kind === "changepoints"
    ? ["changepoint", fit.changes.length]
    : [NOUNS[fit.kind], fit.k];
  const given = "k" in fit.settings || "count" in fit.settings;
  const rule = fit.geometry && !fit.settings.align
    ? ": after a test against one group, we took the number that was optimal over the widest range of log penalties"
    : "";
  return `The number of ${noun}s, ${count}, was ${
    given ? "set by us" : `chosen from the data${rule}`
  }.`;
}

function associationText({ rows, covariates }: Associations, noun: string): string | undefined {
  if (rows.length === 0) return undefined;
  const schemes = [...new Set(rows.map(({ permuted }) => permuted))].map((scheme) => {
    const names = rows.filter((row) => row.permuted === scheme).map((row) => row.attribute);
    return `${PERMUTED[scheme]} (for ${listed(names)})`;
  });
  return `Attributes were tested against the ${noun}s by permuting ${listed(schemes)}` +
    `${covariates ? `, given ${listed(covariates)}` : ""}${
      rows.length > 1 ? ", with Holm's correction" : ""
    }.`;
}
