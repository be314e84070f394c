/** Turns networks into a few scores each. docs/model.md states the model. */

export { pointsOf, scoreNetworks, type Scores } from "./scores.ts";
export { TUNING } from "./tuning.ts";
