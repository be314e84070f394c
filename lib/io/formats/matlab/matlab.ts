import { readVariables } from "../../build/arrays/variables.ts";
import { type Context, Reading } from "../../build/reading.ts";
import { inflater } from "../../bytes/gzip.ts";
import { allBytes, signature, type Source } from "../../bytes/source.ts";
import { paced } from "../../find/meter.ts";
import { refuse, refuseDamaged } from "../../refuse.ts";
import type { Variable } from "../array.ts";
import { asConnResults } from "./conn.ts";
import { parseLevel4 } from "./level4.ts";
import { parseLevel5 } from "./level5.ts";

/** Reads a MAT-file of any version: 4, 5 (which -v6 and -v7 write too) or 7.3. */
export async function readMatlab(source: Source, { options, control }: Context): Promise<Reading> {
  const bytes = await allBytes(source), { name } = source, version = versionOf(bytes);
  const hdf5 = version === 7.3 && await import("./hdf5.ts").catch(() =>
    // A page's bundle leaves the library out, for its size.
    refuse(name, 'MATLAB 7.3 needs h5wasm, which cannot be loaded here. Save it with "-v7".')
  );
  function read(variables: Variable[]): Promise<Reading> {
    const conn = new Reading(name, "MATLAB", { ...options, variable: options.variable ?? "Z" });
    const results = asConnResults(variables, conn);
    const reading = results ? conn : new Reading(name, "MATLAB", options);
    return paced(readVariables(results ?? variables, reading), control);
  }
  try {
    if (hdf5) return await hdf5.withHdf5(source, bytes, read);
    if (version === 4) return await read(parseLevel4(bytes));
    return await read(await parseLevel5(bytes, await inflater(source), control));
  } catch (error) {
    control.signal?.throwIfAborted();
    refuseDamaged(name, `MATLAB ${version}`, error);
  }
}

function versionOf(bytes: Uint8Array): 4 | 5 | 7.3 {
  // The later versions start with text, and so never have a zero among their first four bytes.
  if (bytes.subarray(0, 4).includes(0)) return 4;
  return /^MATLAB 7\.3|(\0\cBIM|\cB\0MI)$/.test(signature(bytes, 128)) ? 7.3 : 5;
}
