/** The first rows of the first file, with the role that the reader gives each column. */

import { InputError } from "../../base/errors.ts";
import { Reading } from "../../io/build/reading.ts";
import { lineBlocks } from "../../io/bytes/text.ts";
import { Opener } from "../../io/find/open.ts";
import { type Sample, sampleTable } from "../../io/formats/delimited/sample.ts";
import { READ_RULES, type ReadOptions, type Role } from "../../io/options.ts";
import { findLayout } from "../../io/plan/layout.ts";
import type { Settings } from "../settings.ts";
import { type Dropped, fileNamed, planReading } from "./files.ts";

const MOST_ROWS = 5, MOST_COLUMNS = 30;
/** The starts of XML, JSON, Pajek, GML, UCINET and Matrix Market, and what only binary files hold. */
const NO_TABLE = /^\s*([<{[*]|(graph|creator|dl)[\s[])|%+MatrixMarket|\0/im;

export interface Preview {
  name: string;
  header?: string[];
  rows: string[][];
  /** Absent if the table is no edge list. All are "skip" where the reader cannot tell. */
  roles?: (Role | "skip")[];
}

/** Gives nothing for a file that is no table. Any fault is left for the reading itself to report. */
export async function previewOf(source: Dropped, settings: Settings): Promise<Preview | undefined> {
  try {
    const { paths, options: all } = planReading(source, settings);
    const options: ReadOptions = Object.fromEntries(
      Object.entries(all).filter(([name, value]) =>
        READ_RULES[name as keyof ReadOptions]?.accepts(value)
      ),
    );
    const [file] = await new Opener((own) => own, options).open(fileNamed(source, paths[0]));
    const reading = new Reading(file.name, "edge list", options);
    const sample = await sampleTable(lineBlocks(file, reading), options.delimiter);
    const lines = sample.rows.slice(0, MOST_ROWS).map(({ cells }) => cells.join(" "));
    if (lines.length === 0 || NO_TABLE.test([...sample.comments, ...lines].join("\n"))) {
      return undefined;
    }
    const { firstLine = 0, header, roles } = layoutOf(sample, reading),
      width = Math.min(sample.width, MOST_COLUMNS);
    const rows = sample.rows.filter(({ line }) => line >= firstLine).slice(0, MOST_ROWS);
    const roleAt = (_: unknown, column: number) =>
      (Array.isArray(all.columns)
        ? all.columns[column]
        : Object.entries(roles!).find(([, at]) => at === column)?.[0]) ?? "skip";
    return {
      name: file.name,
      header: header?.slice(0, width),
      rows: rows.map(({ cells }) => cells.slice(0, width)),
      roles: roles && Array.from({ length: width }, roleAt),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

function layoutOf(
  sample: Sample,
  reading: Reading,
): { firstLine?: number; header?: string[]; roles?: object } {
  try {
    const layout = findLayout(sample, reading);
    return "plan" in layout
      ? { ...layout, roles: layout.plan.roles }
      : { firstLine: layout.firstLine };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { roles: {} };
  }
}
