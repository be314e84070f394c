import type { Context, Reading } from "../build/reading.ts";
import { firstBytes, signature, type Source } from "../bytes/source.ts";
import { markedEncoding } from "../bytes/text.ts";
import { refuseForeign } from "./foreign.ts";

type FileFormat = keyof typeof READERS;
type Reader = (source: Source, context: Context) => Promise<Reading>;

/** Each reader, and the library behind it, is loaded only when a file needs it. */
const READERS = {
  edges: async () => (await import("./delimited/delimited.ts")).readDelimited,
  matrix: async () => (await import("./delimited/delimited.ts")).readDelimited,
  npy: async () => (await import("./numpy.ts")).readNpy,
  npz: async () => (await import("./numpy.ts")).readNpz,
  mat: async () => (await import("./matlab/matlab.ts")).readMatlab,
  mtx: async () => (await import("./matrix_market.ts")).readMatrixMarket,
  graphml: async () => (await import("./graphml.ts")).readGraphml,
  gexf: async () => (await import("./gexf/gexf.ts")).readGexf,
  pajek: async () => (await import("./pajek/pajek.ts")).readPajek,
  json: async () => (await import("./node_link.ts")).readJson,
  parquet: async () => (await import("./parquet/parquet.ts")).readParquet,
  gml: async () => (await import("./gml.ts")).readGml,
  networkx: async () => (await import("./networkx.ts")).readNetworkx,
  dl: async () => (await import("./ucinet/ucinet.ts")).readUcinet,
} satisfies Record<string, () => Promise<Reader>>;

/** How each format begins. What matches none of these is delimited text. */
const STARTS: [RegExp, FileFormat][] = [
  [/^\x93NUMPY/, "npy"],
  [/^PK\cC\cD/, "npz"],
  [/^MATLAB \d\.\d MAT-file|^[^]{124}(\0\cAIM|\cA\0MI)/, "mat"],
  // Version 4 has no signature, only a type, two sizes, a flag and a name, in either byte order.
  [/^[\0-4]\0{3}[^]{8}[\0\cA]\0{3}[^\0]\0{3}\w/, "mat"],
  [/^\0\0[\cC\cD][^]{9}\0{3}[\0\cA]\0{3}[^\0]\w/, "mat"],
  [/^PAR1[^\w ,;]/, "parquet"],
  [/^\s*%+MatrixMarket/i, "mtx"],
  [/^(?=\s*<)[^]*?<(\w+:)?graphml[\s>]/, "graphml"],
  [/^(?=\s*<)[^]*?<(\w+:)?gexf[\s>]/, "gexf"],
  [/^\s*(%.*[\r\n]\s*)*\*(vertices|network|partition|vector|permutation|cluster)\b/i, "pajek"],
  [/^\s*(#.*[\r\n]\s*)*((creator|version)\s+("[^"]*"|[^\s"]+)\s+)*graph\s*\[/i, "gml"],
  [
    /^\s*dl[\s,]+(n[rcm]?[\s=]+\d|format\b|labels\b)[^]*?(=|\bdata\s*:)|^\s*dl[\s,]+n[rcm]?\s*=/i,
    "dl",
  ],
  [/^\s*(\{\s*["}]|\[\s*[[{\]])/, "json"],
  [
    /^\s*(#.*[\r\n]\s*)*(?!#)(\S+ \S+ |([^\n,;|\t]+[,;|\t]){2})\{('.*)?\}[ \t]*(\r|\n|$)/,
    "networkx",
  ],
];

const START_BYTES = 2 ** 16;

/** Reads a file in the format that the caller names, or else that its content shows. */
export async function readSource(source: Source, context: Context): Promise<Reading> {
  if (source.sheet) return readSheet(source, context);
  const { format, columns } = context.options, listed = Array.isArray(columns);
  const seen = !format || format === "edges" ? await recognise(source, !format) : format;
  // Any other list of roles takes the file as a plain table, whose last column is the dictionary.
  if (seen === "networkx" && (!listed || columns.join() === "source,target,weight")) {
    const options = { ...context.options, ...listed && { columns: undefined } };
    return (await READERS.networkx())(source, { ...context, options });
  }
  return (await READERS[seen === "networkx" ? "edges" : format ?? seen]())(source, context);
}

/** A sheet's text is of our own making, so the caller's options for text do not apply to it. */
async function readSheet(source: Source, context: Context): Promise<Reading> {
  const options = { ...context.options, delimiter: "\t", encoding: "utf-8", decimal: "." as const };
  const reading = await (await READERS.edges())(source, { ...context, options });
  for (const notice of source.sheet!.notices) reading.notices.add(notice);
  return reading;
}

async function recognise(source: Source, refuseOthers: boolean): Promise<FileFormat> {
  const bytes = (await firstBytes(source, START_BYTES)).subarray(0, START_BYTES);
  const encoding = markedEncoding(bytes);
  const start = encoding ? new TextDecoder(encoding).decode(bytes) : signature(bytes, START_BYTES);
  const format = STARTS.find(([pattern]) => pattern.test(start))?.[1];
  if (!format && refuseOthers) refuseForeign(source.name, start);
  return format ?? "edges";
}
