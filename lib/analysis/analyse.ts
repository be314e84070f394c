import { Control } from "../base/control.ts";
import { withSummary } from "../base/summary.ts";
import type { Networks } from "../networks/networks.ts";
import { type AnalysisOptions, checkTogether } from "./options.ts";
import { fitPlain } from "./plain.ts";
import type { AnalysisResult, Fit } from "./results.ts";
import { type Analysed, fitAutomatically } from "./run.ts";
import { summariseResult } from "./summary.ts";
import type { Task } from "./task.ts";

/** What the three analyses share: the automatic fit, or the paper's recipe. */
export function analyse(nets: Networks, task: Task, options: AnalysisOptions): Promise<Analysed> {
  checkTogether(nets, options, task.kind);
  return (options.plain ? fitPlain : fitAutomatically)(nets, task, options, new Control(options));
}

/** Makes a fit one kind of result. Its lazy fields stay so. */
export function asResult<Result extends AnalysisResult>(fit: Fit, fields: Partial<Result>): Result {
  return withSummary(Object.assign(fit, fields) as Result, summariseResult);
}
