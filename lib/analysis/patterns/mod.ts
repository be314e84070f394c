export { TUNING } from "./faint/tuning.ts";
export { type Axis, findPatterns, type Found } from "./find.ts";
export { findOutliers } from "./outliers.ts";
export { applyPatterns, type Patterns } from "./project.ts";
export { shapeOfVolumes, volumeFactor, type VolumeShape } from "./volume.ts";
