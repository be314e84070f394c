import { InputError } from "../core/errors.ts";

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
