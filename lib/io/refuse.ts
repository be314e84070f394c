import { InputError, quote } from "../base/errors.ts";
import { counted } from "../base/summary.ts";
import { LIMITS } from "./limits.ts";

/** A fault whose place is added by whoever knows it. Its text continues "line 3 …". */
export class Fault extends Error {}

export function refuse(name: string, reason: string): never {
  throw new InputError(`Cannot read ${name}: ${reason.replace(/\s*[\r\n]\s*/g, " ")}`);
}

/** Rethrows an error, giving a `Fault` its place. */
export function refuseAt(name: string, place: string, error: unknown): never {
  if (error instanceof Fault) refuse(name, `${place} ${error.message}`);
  throw error;
}

/** Rethrows what a parsing library threw, as a fault in the file. */
export function refuseDamaged(name: string, kind: string, error: unknown): never {
  if (error instanceof InputError) throw error;
  const detail = String((error as Error)?.message ?? error).replace(/\.$/, "").slice(0, 120);
  refuse(name, `it is not valid ${kind} (${detail}). It may be damaged or cut short.`);
}

/** Refuses a header that promises too many entries, before any room is made for them. */
export function checkEntryCount(count: number): void {
  if (count <= LIMITS.edges) return;
  throw new Fault(`promises a matrix past the limit of ${counted(LIMITS.edges, "value")}.`);
}

/** The index, from 0, of a node that a file numbers from 1 to `count`. */
export function numberedNode(cell: string | undefined, count: number): number {
  const number = Number(cell);
  if (Number.isInteger(number) && number >= 1 && number <= count) return number - 1;
  throw new Fault(`has ${quote(cell ?? "")} where a node number from 1 to ${count} should be.`);
}
