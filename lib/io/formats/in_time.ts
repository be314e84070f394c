import { createContext, runInContext } from "node:vm";

const timed = createContext({ step: undefined });

/** Runs a library that trusts its input, and that a damaged file could keep busy for ever. */
export function inTime<Value>(milliseconds: number, step: () => Value): Value {
  timed.step = step;
  try {
    return runInContext("step()", timed, { timeout: Math.ceil(milliseconds) });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error("decoding it never ends");
  } finally {
    timed.step = undefined;
  }
}
