/** A fault in the caller's data or options. Its message is one line: the cause, then the cure. */
export class InputError extends Error {
  /** Always "InputError". */
  override name = "InputError";
}

/** Shows a value inside a message: quoted if it is text, on one line, and never long. */
export function quote(value: unknown): string {
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}
