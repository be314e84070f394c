import type { ControlOptions } from "../base/control.ts";

/** The exit codes other than 0. */
export const EXIT = { badData: 1, badUsage: 2, alarm: 3, odd: 4 };

/** What a command is given besides the networks. */
export interface Request {
  /** The options of its method. */
  options: Record<string, unknown>;
  /** The name of the fusion weights, if the flags chose them. */
  weights?: string;
  /** The values of the inference and output flags. */
  asked: Record<string, unknown>;
  control: ControlOptions;
  commandLine: string;
}

/** What a command found, in each form that can be asked for. */
export interface Outcome {
  notices: string[];
  /** For people. */
  text: string;
  /** For programs. */
  fields: object;
  /** How to write the file of each output flag. */
  writers: Record<string, (path: string) => Promise<void>>;
  /** Tells a scheduler that something was found. The default is 0. */
  exitCode?: number;
}
