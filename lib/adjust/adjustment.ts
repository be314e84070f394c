import type { Steps } from "../core/steps.ts";
import type { EdgeTable } from "./table.ts";

/** A kind of variation that an analysis can look past. */
export type Adjustment = "volume" | "activity" | "persistence" | "recordings" | "drift";

/** What an adjustment works on. */
export interface Subject {
  table: EdgeTable;
  /** Whether the weights are similarities between all pairs of nodes, such as correlations. */
  similarities: boolean;
  /** The time weights, if the networks are a series. */
  links?: readonly number[];
  /** Whether the user asked for this adjustment, which is then made without a test. */
  forced: boolean;
  /** How many standard errors a clear autocorrelation is raised by, to be on the safe side. */
  margin: number;
  /** The overlap of windows, once that has been found. */
  overlap?: number;
}

/** What an adjustment found, and what the later steps must know of it. */
export interface Finding {
  /** Completes "Adjusted for …". */
  description: string;
  /** Each network's volume, in units of its sampling noise. */
  volume?: Float64Array;
  /** How many neighbouring windows hold as much information as one independent network. */
  overlap?: number;
  /** Whether edges vary together within groups, which no adjustment wholly undoes. */
  dependentEdges?: boolean;
  /** The lag-one autocorrelation that is still in the noise. */
  autocorrelation?: number;
  /** The ends of the recordings, if each has a mean of its own. */
  recordings?: number[];
}

/** Tests for one kind of variation, and removes it from the table if it is there. */
export type Adjuster = (subject: Subject) => Steps<Finding | undefined>;
