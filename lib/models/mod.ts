export { blockModel, type BlockModelOptions } from "./blocks.ts";
export { graphonModel, type GraphonOptions, matrixModel } from "./dense.ts";
export {
  simulateChangepoints,
  simulateClusters,
  simulateStates,
  type StateSimulationOptions,
} from "./designs.ts";
export type { Model } from "./model.ts";
export { hideNodes, type NodeShareOptions, permutedModel, shuffleNodes } from "./nodes.ts";
export { simulate, type Simulation } from "./simulate.ts";
