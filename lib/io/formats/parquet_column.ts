// hyparquet trusts the counts in a file, and a damaged one can keep it busy for ever. So each column
// is decoded through its synchronous interface, which can be checked beforehand and timed out.
import type { ColumnMetaData, SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader, readColumn } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { createContext, runInContext } from "node:vm";

/** Far longer than a sound column takes, even on a busy machine. */
const LEAST_MILLISECONDS = 5000, MILLISECONDS_PER_ROW = 0.05;

const timed = createContext({ step: undefined });

/** The cells of one column in one group of rows. */
export function decodeColumn(
  file: ArrayBuffer,
  chunk: ColumnMetaData,
  schemaPath: [root: SchemaTree, column: SchemaTree],
  rows: number,
): unknown[] {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const view = new DataView(file, start, Number(chunk.total_compressed_size));
  const { type, codec, path_in_schema: pathInSchema } = chunk, { element } = schemaPath[1];
  const pages = inTime(LEAST_MILLISECONDS + MILLISECONDS_PER_ROW * rows, () => {
    checkPages(view, rows, Number(chunk.total_uncompressed_size));
    return readColumn(
      { view, offset: 0 },
      { groupStart: 0, selectStart: 0, selectEnd: rows, groupRows: rows },
      { type, codec, pathInSchema, element, schemaPath, compressors, parsers: DEFAULT_PARSERS },
    ).data;
  });
  if (pages.reduce((sum, page) => sum + page.length, 0) !== rows) {
    throw new Error("a column has the wrong number of rows");
  }
  return pages.flatMap((page) => Array.from(page as ArrayLike<unknown>));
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

function inTime<Value>(milliseconds: number, step: () => Value): Value {
  timed.step = step;
  try {
    return runInContext("step()", timed, { timeout: Math.ceil(milliseconds) });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error("a column never ends");
  } finally {
    timed.step = undefined;
  }
}
