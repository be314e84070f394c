/**
 * Simulation studies, the project's and your own, for notebooks and scripts.
 *
 * ```ts
 * const rows = await runStudy("weak", { replicates: 10 });
 * plotStudy(rows);
 * ```
 *
 * @module
 */

export { plotStudy } from "./report/charts.ts";
export { paperFigures } from "./report/paper/mod.ts";
export { type RunOptions, runStudy, type StudyRows } from "./run_study.ts";
export { findStudy, STUDIES } from "./studies/mod.ts";
export type { MetricName, OwnMetric } from "./metrics.ts";
export type { Answer, AnyMethod, Failure, Method, Row, Setting, Study, Truth } from "./study.ts";
export { summariseRows, type SummaryRow } from "./summaries.ts";
