/** What the readers refuse to go past. docs/formats.md lists these for users. */
export const LIMITS = {
  /** Bytes of a streamed file, after decompression. */
  streamedBytes: 16 * 2 ** 30,
  /** Bytes of a file, archive member or array that must be held whole. */
  wholeBytes: 2 ** 31 - 1,
  /** Characters of a JSON file: a little under the longest string that JavaScript allows. */
  wholeText: 500 * 2 ** 20,
  /** How many times its own size a compressed file may grow to, once past `smallBytes`. */
  expansion: 2000,
  smallBytes: 64 * 2 ** 20,
  /** Characters in a line or a quoted cell. */
  lineLength: 16 * 2 ** 20,
  /** Characters in one tag of an XML file, or in one element's text. */
  xmlText: 128 * 2 ** 20,
  /** Parts of one thing that is held whole: an XML element, or a MATLAB 7.3 file's variables. */
  parts: 1_000_000,
  /** Archives within archives. */
  archiveDepth: 3,
  /** Elements within elements, in XML, GML or a MATLAB variable. */
  nesting: 100,
  networks: 100_000,
  nodes: 5_000_000,
  /** Rows or entries in one file. */
  edges: 200_000_000,
} as const;

/** A limit in bytes, for a message. */
export function showBytes(bytes: number): string {
  return bytes > 1e9 ? `${Math.round(bytes / 2 ** 30)} GiB` : `${Math.round(bytes / 2 ** 20)} MiB`;
}
