export type { AttributeTable, ReadOptions } from "./options.ts";
export { type ExportableGraph, type NetworkSource, readNetworks } from "./read.ts";
export { loadMonitor, saveMonitor } from "./saved/monitor.ts";
export { loadResult, type Saveable, type SaveOptions, saveResult } from "./saved/result.ts";
export {
  type Labelled,
  type RowOptions,
  writeLabels,
  writeNetworks,
  writeRows,
} from "./write/write.ts";
