export * from "../../io/bytes/source.ts";

/** The readers' own spreads the bytes into one call, which overflows a worker's small stack. */
export function signature(bytes: Uint8Array, length = 16): string {
  return Array.from(bytes.subarray(0, length), (byte) => String.fromCharCode(byte)).join("");
}
