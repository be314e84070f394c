export type { ControlOptions, Progress } from "./control.ts";
export { InputError } from "./errors.ts";
