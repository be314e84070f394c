export * from "./cuts.ts";
export * from "./normal.ts";
export * from "./running_sums.ts";
export * from "./seeding.ts";
export * from "./summaries.ts";
export * from "./tails.ts";
export * from "./unimodal.ts";
