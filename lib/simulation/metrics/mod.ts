export { centroidError, type LabelledCentroids } from "./centroid_error.ts";
export {
  type ChangepointScoreOptions,
  type ChangepointScores,
  changepointScores,
} from "./changepoints.ts";
export { adjustedRandIndex } from "./rand.ts";
export { summarise, type Summary } from "./summarise.ts";
