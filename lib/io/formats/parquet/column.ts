// hyparquet trusts the counts in a file, and a damaged one can keep it busy for ever. So each column
// is decoded through its synchronous interface, which can be checked beforehand and timed out.
import type { ColumnMetaData, SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader, readColumn } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { inTime } from "../in_time.ts";

/** Far longer than a sound column takes, even on a busy machine. */
const LEAST_MILLISECONDS = 5000, MILLISECONDS_PER_ROW = 0.05;
const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });

/** The cells of one column in one group of rows. */
export function decodeColumn(
  file: ArrayBuffer,
  chunk: ColumnMetaData,
  schemaPath: [root: SchemaTree, column: SchemaTree],
  rows: number,
): unknown[] {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const view = new DataView(file, start, Number(chunk.total_compressed_size));
  const { type, codec, path_in_schema: pathInSchema } = chunk, stated = schemaPath[1].element;
  // Long ids are often stored as whole decimals, which hyparquet would round to doubles.
  const whole = stated.converted_type === "DECIMAL" && !stated.scale;
  const element = whole ? { ...stated, converted_type: undefined } : stated;
  const pages = inTime(LEAST_MILLISECONDS + MILLISECONDS_PER_ROW * rows, () => {
    checkPages(view, rows, Number(chunk.total_uncompressed_size));
    return readColumn(
      { view, offset: 0 },
      { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows },
      {
        type,
        codec,
        pathInSchema,
        element,
        schemaPath,
        compressors,
        parsers: DEFAULT_PARSERS,
        utf8: false,
      },
    ).data;
  });
  if (pages.reduce((sum, page) => sum + page.length, 0) !== rows) {
    throw new Error("a column has the wrong number of rows");
  }
  const ofBytes = whole ? integerOf : textOf;
  return pages.flatMap((page) =>
    Array.from(
      page as ArrayLike<unknown>,
      (cell) => cell instanceof Uint8Array ? ofBytes(cell) : cell,
    )
  );
}

/** Bytes as the text that they spell, or else in hexadecimal, so that distinct ids stay distinct. */
function textOf(bytes: Uint8Array): string {
  const text = DECODER.decode(bytes);
  return /[\p{Cc}\uFFFD]/u.test(text) ? `0x${hexadecimal(bytes)}` : text;
}

function integerOf(bytes: Uint8Array): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${hexadecimal(bytes)}`));
}

function hexadecimal(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Refuses a page that claims more rows or bytes than its whole column has. */
function checkPages(view: DataView, rows: number, bytes: number): void {
  const reader = { view, offset: 0 };
  for (let left = rows; left > 0;) {
    const header = parquetHeader(reader), size = header.compressed_page_size;
    const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (!(count >= 0 && count <= left && size >= 0 && header.uncompressed_page_size <= bytes)) {
      throw new Error("a page does not fit its column");
    }
    left -= count;
    reader.offset += size;
  }
}
