// The part of @std/assert that the tests use, with the same names and meanings, over node:assert.
import { AssertionError, deepStrictEqual, notDeepStrictEqual, ok } from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(condition: unknown, message = "Expected a truthy value"): asserts condition {
  ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  deepStrictEqual(actual, expected, message);
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  notDeepStrictEqual(actual, expected, message);
}

/** The tolerance is absolute. Left out, it is 1e-7 of the expected value. */
export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number = Math.abs(expected * 1e-7),
  message = "",
): void {
  const close = Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance;
  ok(close, `Expected ${actual} to be within ${tolerance} of ${expected}. ${message}`);
}

export function assertStringIncludes(actual: string, expected: string, message = ""): void {
  ok(actual.includes(expected), `Expected "${actual}" to contain "${expected}". ${message}`);
}

export function assertMatch(actual: string, expected: RegExp, message = ""): void {
  ok(expected.test(actual), `Expected "${actual}" to match ${expected}. ${message}`);
}

function expectError<E extends Error>(error: unknown, kind: ErrorClass<E>, includes = ""): E {
  ok(error instanceof kind, `Expected ${kind.name}, but got ${error}`);
  assertStringIncludes(error.message, includes);
  return error;
}

export function assertThrows<E extends Error>(
  action: () => unknown,
  kind: ErrorClass<E>,
  includes?: string,
): E {
  try {
    action();
  } catch (error) {
    return expectError(error, kind, includes);
  }
  throw new AssertionError({ message: "Expected the function to throw" });
}

export async function assertRejects<E extends Error>(
  action: () => PromiseLike<unknown>,
  kind: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  // Outside the try: a synchronous throw is not a rejection.
  const promise = action();
  try {
    await promise;
  } catch (error) {
    return expectError(error, kind, includes);
  }
  throw new AssertionError({ message: "Expected the promise to reject" });
}
