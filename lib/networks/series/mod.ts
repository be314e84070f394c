export {
  type ConfoundTable,
  connectivity,
  type ConnectivityOptions,
  type Signals,
} from "./connectivity.ts";
export type { SeriesOptions } from "./options.ts";
