import { CHANGEPOINT_RULES, detectChangepoints } from "../analysis/changepoints.ts";
import { cluster, CLUSTER_RULES } from "../analysis/cluster.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { detectStates, STATE_RULES } from "../analysis/states.ts";
import type { Rule } from "../core/options.ts";
import type { Networks } from "../networks/networks.ts";
import { type Flag, FLAGS, optionOf, type Stage } from "./flags.ts";

/** One analysis. Its rules say which method flags it takes, and check their values. */
export interface Command {
  name: string;
  help: string;
  example: string;
  /** Whether the order of the networks matters. */
  ordered?: boolean;
  rules: Record<string, Rule>;
  analyse(nets: Networks, options: object): Promise<AnalysisResult>;
}

export const COMMANDS: Command[] = [
  {
    name: "cluster",
    help: "group the networks that are alike",
    example: "brains/ --columns source,target,weight --undirected --k 4",
    rules: CLUSTER_RULES,
    analyse: cluster,
  },
  {
    name: "changepoints",
    help: "find where a series of networks changes",
    example: "flights.csv --directed --bin 1d --report flights.html",
    ordered: true,
    rules: CHANGEPOINT_RULES,
    analyse: detectChangepoints,
  },
  {
    name: "states",
    help: "find the states that a series of networks returns to",
    example: "contacts.csv.gz --undirected --bin 20min --labels states.csv",
    ordered: true,
    rules: STATE_RULES,
    analyse: detectStates,
  },
];

/** The flags of one stage that a command takes. */
export function flagsOf(command: Command, stage: Stage): Flag[] {
  return FLAGS[stage].filter((flag) => stage !== "method" || optionOf(flag) in command.rules);
}
