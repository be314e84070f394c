export {
  type Anomalies,
  anomalies,
  type AnomalyOptions,
  type AnomalyRow,
} from "./anomalies/anomalies.ts";
export type { NodeScore } from "./nodes.ts";
export type { Alarm, OddNetwork, Watched } from "./watch/alarms.ts";
export { type Monitor, monitor, type MonitorOptions } from "./watch/monitor.ts";
