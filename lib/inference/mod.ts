export { type AssociationOptions, associations } from "./associations/associations.ts";
export type * from "./associations/results.ts";
export { compareGroups, type CompareOptions } from "./compare/compare.ts";
export type * from "./compare/results.ts";
export { type ComparisonRow, comparisonRows } from "./compare/rows.ts";
export { type DifferenceOptions, differences } from "./differences/differences.ts";
export type * from "./differences/results.ts";
export type { Inferences } from "./findings.ts";
export { methodsText } from "./methods.ts";
export {
  type Occupancy,
  occupancy,
  type OccupancyOptions,
  type StateOccupancy,
  type Transition,
} from "./occupancy.ts";
export { type ChangeRow, changeRows, type NetworkRow, networkRows } from "./rows.ts";
export {
  type ChangeSignificance,
  type Significance,
  significance,
  type SignificanceOptions,
  type SignificanceRow,
} from "./significance.ts";
