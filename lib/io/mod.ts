export type { ReadOptions } from "./options.ts";
export { readNetworks } from "./read.ts";
