import { CHANGEPOINT_RULES, detectChangepoints } from "../analysis/changepoints.ts";
import { cluster, CLUSTER_RULES } from "../analysis/cluster.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { detectStates, STATE_RULES } from "../analysis/states.ts";
import { integerIn, numberIn, type Rule, rule, TEXT } from "../base/options.ts";
import { PATH_RULES } from "../convex/path.ts";
import { SOLVE_RULES } from "../convex/solve.ts";
import { COMPARE_RULES } from "../inference/compare/compare.ts";
import { ANOMALY_RULES } from "../inference/monitor/anomalies/anomalies.ts";
import { MONITOR_RULES } from "../inference/monitor/watch/monitor.ts";
import type { Networks } from "../networks/networks.ts";
import { compareOutcome } from "./compare_outcome.ts";
import { fitOutcome } from "./fit_outcome.ts";
import { type Flag, FLAGS, optionOf, type Stage } from "./flags.ts";
import { checkAttributes } from "./infer.ts";
import { anomaliesOutcome, assignOutcome } from "./later_outcomes.ts";
import { monitorOutcome } from "./monitor_outcome.ts";
import type { Outcome, Request } from "./outcome.ts";
import { pathOutcome, solveOutcome } from "./solver_outcomes.ts";

/** One analysis. Its rules say which method flags it takes, and check their values. */
export interface Command {
  name: string;
  help: string;
  example: string;
  /** Whether the order of the networks matters. */
  ordered?: boolean;
  /** Whether it has a use for a single network. */
  takesOne?: boolean;
  rules: Record<string, Rule>;
  /** The inference flags that it takes, and the files that it can write. */
  offers: string[];
  run(nets: Networks, request: Request): Promise<Outcome>;
}

const OF_ALL = ["labels", "centroids", "save", "report", "methods"];
const OF_FITS = [
  ...OF_ALL,
  ...FLAGS.inference.map(({ name }) => name),
  ...["rows", "significance", "differences", "associations"],
];
const { period, covariates, geometry, seed } = CHANGEPOINT_RULES;
const BASELINE = rule(
  "a number of networks",
  (value) => value === Infinity || integerIn(1).accepts(value),
);

function fitting(
  analyse: (nets: Networks, options: object) => Promise<AnalysisResult>,
): Command["run"] {
  return async (nets, request) => {
    checkAttributes(nets, request);
    return fitOutcome(await analyse(nets, { ...request.options, ...request.control }), request);
  };
}

export const COMMANDS: Command[] = [
  {
    name: "cluster",
    help: "group the networks that are alike",
    example: "brains/ --columns source,target,weight --undirected --k 4",
    rules: CLUSTER_RULES,
    offers: OF_FITS,
    run: fitting(cluster),
  },
  {
    name: "changepoints",
    help: "find where a series of networks changes",
    example: "flights.csv --directed --bin 1d --report flights.html",
    ordered: true,
    rules: CHANGEPOINT_RULES,
    offers: [...OF_FITS, "changes"],
    run: fitting(detectChangepoints),
  },
  {
    name: "states",
    help: "find the states that a series of networks returns to",
    example: "contacts.csv.gz --undirected --bin 20min --labels states.csv",
    ordered: true,
    rules: STATE_RULES,
    offers: [...OF_FITS, "occupancy", "transitions"],
    run: fitting(detectStates),
  },
  {
    name: "compare",
    help: "test how known groups of networks differ",
    example: "brains/ --attributes subjects.csv --by diagnosis --covariates site,age",
    rules: COMPARE_RULES,
    offers: ["subject", "categories", "blocks", "top", "differences", "methods", "report"],
    run: compareOutcome,
  },
  {
    name: "assign",
    help: "label new networks by a saved fit",
    example: "new_brains/ --fit brains.zip --labels new.csv",
    takesOne: true,
    rules: { fit: TEXT },
    offers: ["labels", "rows"],
    run: assignOutcome,
  },
  {
    name: "anomalies",
    help: "name the unusual networks, and say why",
    example: "trips.csv --directed --bin 1d --period 1w",
    takesOne: true,
    rules: { fit: TEXT, level: ANOMALY_RULES.level, period, covariates, geometry, seed },
    offers: ["rows"],
    run: anomaliesOutcome,
  },
  {
    name: "monitor",
    help: "raise an alarm when a stream of networks changes",
    example: "today.csv --directed --bin 1d --state watch.zip",
    ordered: true,
    takesOne: true,
    rules: { ...MONITOR_RULES, baseline: BASELINE },
    offers: ["state"],
    run: monitorOutcome,
  },
  {
    name: "solve",
    help: "the paper's estimator: k clusters, or a denoised copy of each network",
    example: "days.npy --weights time --lambda cv --estimates denoised.npy",
    takesOne: true,
    rules: SOLVE_RULES,
    offers: [...OF_ALL, "estimates"],
    run: solveOutcome,
  },
  {
    name: "path",
    help: "trace that problem's whole path, as a tree of fusions",
    example: "brains.npy --q 2 --weights uniform --save path.json",
    rules: { ...PATH_RULES, k: integerIn(1), lambda: numberIn(0) },
    offers: OF_ALL,
    run: pathOutcome,
  },
];

/** The flags of one stage that a command takes. */
export function flagsOf(command: Command, stage: Stage): Flag[] {
  return FLAGS[stage].filter((flag) => {
    if (stage === "method") return optionOf(flag) in command.rules;
    const optional = stage === "inference" || stage === "output" && flag.value;
    return !optional || command.offers.includes(flag.name);
  });
}
