/** Findings as text inside a page: JSON, gzipped, in base 64. */

import { InputError } from "../base/errors.ts";
import { counted } from "../base/summary.ts";
import { decode, encode } from "../io/saved/encode.ts";
import { toBase64 } from "../plot/parts/png.ts";
import { edgeCount, type Findings, withoutModel } from "./findings.ts";

/** About 150 MB of JSON if they have weights, which a browser can still parse. */
const MOST_EDGES = 5_000_000;

export async function pack(findings: Findings): Promise<string> {
  const edges = edgeCount(findings.fit.networks);
  if (edges > MOST_EDGES) {
    throw new InputError(
      `Cannot put ${counted(edges, "edge")} in a page: the limit is ${
        counted(MOST_EDGES, "edge")
      }. ` +
        "Fit a selection of the networks, or draw charts instead.",
    );
  }
  const json = new Blob([JSON.stringify(encode(withoutModel(findings), "the fit"))]).stream();
  const zipped = new Response(json.pipeThrough(new CompressionStream("gzip")));
  return toBase64(new Uint8Array(await zipped.arrayBuffer()));
}

export async function unpack(text: string): Promise<Findings> {
  const binary = atob(text),
    bytes = new Uint8Array(binary.length).map((_, n) => binary.charCodeAt(n));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return decode(await new Response(json).json()) as Findings;
}
