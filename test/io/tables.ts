import { seededRandom } from "../../lib/base/random.ts";
import { inFolder } from "./helpers.ts";

export const csv = (rows, gap = ",") => rows.map((row) => `${row.join(gap)}\n`).join("");

/** Rows of numbers between −1 and 1, to three places. */
export function noise(height, width, seed = 1) {
  const random = seededRandom(seed), value = () => +(2 * random() - 1).toFixed(3);
  return Array.from({ length: height }, () => Array.from({ length: width }, value));
}

/** A symmetric matrix of distinct positive whole numbers, with an empty diagonal. */
export function symmetric(p, offset = 0) {
  const entry = (i, j) => i === j ? 0 : offset + p * Math.min(i, j) + Math.max(i, j);
  return Array.from({ length: p }, (_, i) => Array.from({ length: p }, (_, j) => entry(i, j)));
}

export const named = (
  matrix,
  names,
  corner = "",
) => [[corner, ...names], ...matrix.map((row, i) => [names[i], ...row])];

/** Nested arrays as a .npy file of doubles, or of floats. */
export function npy(nested, Type = Float64Array) {
  const shape = [];
  for (let inner = nested; Array.isArray(inner); inner = inner[0]) shape.push(inner.length);
  const header =
    `{'descr': '<f${Type.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${shape},)}\n`;
  const start = [..."\x93NUMPY\x01\0" + String.fromCharCode(header.length, 0) + header];
  const values = new Uint8Array(Type.from(nested.flat(3)).buffer);
  return Uint8Array.from([...start.map((character) => character.charCodeAt(0)), ...values]);
}

/** Runs `use` on a folder that holds the given files, whose names may have folders in them. */
export function withFiles(files, use) {
  return inFolder(async (folder) => {
    for (const [path, content] of Object.entries(files)) {
      await Deno.mkdir(`${folder}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      await Deno.writeFile(`${folder}/${path}`, bytes);
    }
    await use(folder);
  });
}
