import { refuse } from "../refuse.ts";

const R_DATA = "it is in R's own format. In R, load it, and save a matrix or a table with " +
  'write.csv(x, "x.csv"), an array with R.matlab::writeMat("x.mat", x = x), or an igraph graph ' +
  'with write_graph(x, "x.graphml", "graphml")';
const AFNI_MATRICES = "it holds AFNI's matrices. Copy the rows under one heading, " +
  'such as "# CC", to a file of their own, with the line of labels above them';

const MULTINET = "it is in multinet's format. In R, save its edges with " +
  'write.csv(edges_ml(read_ml("x.mpx")), "x.csv", row.names = FALSE)';

/** R may pack its files with xz or bzip2, which hide what they are. */
const NAMES: [RegExp, string][] = [
  [/\.mpx$/i, MULTINET],
  [/\.(rds|rda|rdata)$/i, R_DATA],
  [/\.##[hd]$/i, "it is in UCINET's own format. In UCINET, export it as DL"],
  [/\.brik(\.gz)?$/i, "it is an AFNI image. Get its regions' time series with 3dNetCorr -ts_out"],
];

const STARTS: [RegExp, string][] = [
  [/^(RD[ABX]\d\n|[XB]\n[\0\cB\cC]\0\0|A\n[23]\n\d+\n\d+\n)/, R_DATA],
  [/^#\s*\d+\s*#\s*Number of network ROIs/, AFNI_MATRICES],
  [
    /^\s*(<AFNI_\w+|#\s*<AFNI_dataset|type\s*=\s*\w+-attribute)/,
    "it is an AFNI data set. Export its values as text with 3dmaskdump or ConvertDset -o_1D",
  ],
  [
    /^[^]{4}n\+2\0/,
    "it is a NIfTI or CIFTI file. Export a matrix with wb_command -cifti-convert -to-text",
  ],
  [/^[^]{344}n[+i]1\0/, "it is a NIfTI image. Extract its regions' time series first"],
  [
    /^(BZh\d1AY|\xFD7zXZ|\(\xB5\/\xFD|7z\xBC\xAF|Rar!\cZ)/,
    "only gzip and zip are unpacked. Unpack it first",
  ],
  [/^[^]{257}ustar/, "it is a tar archive. Unpack it, and read the folder"],
  [/^\x89HDF/, "it is an HDF5 file, but not MATLAB's. Save the array as .npy"],
  [/^(ARROW1|FEA1)\0/, "it is an Arrow or Feather file. Save the table as Parquet"],
  [
    /^\xD0\xCF\cQ\xE0/,
    "it is an old or locked spreadsheet, or a document. Save the table as .xlsx or CSV",
  ],
  [
    /^\x80[\cB-\cE]/,
    "it is a Python pickle, which only Python can open. Save it as .npy or GraphML",
  ],
  [/^\s*<(\?xml|!doctype|html)/i, "it is XML or a web page, but neither GraphML nor GEXF"],
  [
    /^(name|code|category): .*\s+(name|code|category|url): /,
    "it only describes KONECT data. Read the out.* file",
  ],
  [
    /^\s*(--.*\s+)*#(?=[^]*#EDGES\s)(TYPE|VERSION|LAYERS|ACTORS|ACTOR ATTRIBUTES)\b/,
    MULTINET,
  ],
  [/^version https:\/\/git-lfs/, "it only points to a file in Git LFS. Run git lfs pull"],
];

/** Refuses a file of a known kind that cannot be read, and says what to convert it to. */
export function refuseForeign(name: string, start: string): void {
  const found = NAMES.find(([pattern]) => pattern.test(name)) ??
    STARTS.find(([pattern]) => pattern.test(start));
  if (found) refuse(name, `${found[1]}.`);
}
