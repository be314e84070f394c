export type { FusionWeight } from "./pairs.ts";
