export { blockModel, type BlockModelOptions } from "./blocks.ts";
export { correlationModel, type CorrelationModelOptions } from "./correlations.ts";
export { countModel, type CountModelOptions } from "./counts.ts";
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
export { type SignalSimulation, type SignalSimulationOptions, simulateSignals } from "./signals.ts";
export type { SimulationOptions } from "./variation.ts";
