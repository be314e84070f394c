import { firstBytes, signature, type Source } from "../bytes/source.ts";
import { markedEncoding } from "../bytes/text.ts";
import type { Format } from "../options.ts";
import type { Context, Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";

type Reader = (source: Source, context: Context) => Promise<Reading>;

/** Each reader, and the library behind it, is loaded only when a file needs it. */
const READERS: Record<Format, () => Promise<Reader>> = {
  edges: async () => (await import("./delimited.ts")).readDelimited,
  matrix: async () => (await import("./delimited.ts")).readDelimited,
  npy: async () => (await import("./numpy.ts")).readNpy,
  npz: async () => (await import("./numpy.ts")).readNpz,
  mat: async () => (await import("./matlab.ts")).readMatlab,
  mtx: async () => (await import("./matrix_market.ts")).readMatrixMarket,
  graphml: async () => (await import("./graphml.ts")).readGraphml,
  gexf: async () => (await import("./gexf.ts")).readGexf,
  pajek: async () => (await import("./pajek.ts")).readPajek,
  json: async () => (await import("./node_link.ts")).readJson,
  parquet: async () => (await import("./parquet.ts")).readParquet,
};

/** How each format begins. What matches none of these is delimited text. */
const STARTS: [RegExp, Format][] = [
  [/^\x93NUMPY/, "npy"],
  [/^PK\cC\cD/, "npz"],
  [/^MATLAB \d\.\d MAT-file/, "mat"],
  [/^PAR1[^\w ,;]/, "parquet"],
  [/^\s*%+MatrixMarket/i, "mtx"],
  [/^(?=\s*<)[^]*?<(\w+:)?graphml[\s>]/, "graphml"],
  [/^(?=\s*<)[^]*?<(\w+:)?gexf[\s>]/, "gexf"],
  [/^\s*(%.*[\r\n]\s*)*\*(vertices|network)\b/i, "pajek"],
  [/^\s*(\{\s*["}]|\[\s*[[{\]])/, "json"],
];

const UNREAD: [RegExp, string][] = [
  [
    /^(BZh\d1AY|\xFD7zXZ|\(\xB5\/\xFD|7z\xBC\xAF|Rar!\cZ)/,
    "only gzip and zip are unpacked. Unpack it first",
  ],
  [/^[^]{257}ustar/, "it is a tar archive. Unpack it, and read the folder"],
  [/^\x89HDF/, "it is an HDF5 file. Save the array as .npy"],
  [/^\xD0\xCF\cQ\xE0/, "it is a spreadsheet or a document. Save the table as CSV"],
  [/^(RD[AX]\d\n|X\n\0\0)/, "it is in R's own format. Save it with write.csv"],
  [
    /^\x80[\cB-\cE]/,
    "it is a Python pickle, which only Python can open. Save it as .npy or GraphML",
  ],
  [/^\s*(Creator .*\s+)?(Version .*\s+)?graph\s*\[/, "it is GML. Save it as GraphML"],
  [/^\s*<(\?xml|!doctype|html)/i, "it is XML or a web page, but neither GraphML nor GEXF"],
  [
    /^(name|code|category): .*\s+(name|code|category|url): /,
    "it only describes KONECT data. Read the out.* file",
  ],
  [/^version https:\/\/git-lfs/, "it only points to a file in Git LFS. Run git lfs pull"],
];
const START_BYTES = 2 ** 16;

/** Reads a file in the format that the caller names, or else that its content shows. */
export async function readSource(source: Source, context: Context): Promise<Reading> {
  const read = await READERS[context.options.format ?? await recognise(source)]();
  return read(source, context);
}

async function recognise(source: Source): Promise<Format> {
  const bytes = (await firstBytes(source, START_BYTES)).subarray(0, START_BYTES);
  const encoding = markedEncoding(bytes);
  const start = encoding ? new TextDecoder(encoding).decode(bytes) : signature(bytes, START_BYTES);
  const format = STARTS.find(([pattern]) => pattern.test(start))?.[1];
  const reason = !format && UNREAD.find(([pattern]) => pattern.test(start))?.[1];
  return reason ? refuse(source.name, `${reason}.`) : format ?? "edges";
}
