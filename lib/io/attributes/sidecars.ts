// What a BIDS data set says beside each file: in its subject's table of sessions, and in JSON.
import { InputError, quote } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { isNuisance } from "../../networks/series/confounds.ts";
import { Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { wholeText } from "../bytes/text.ts";
import { parseDate } from "../cells/dates.ts";
import { isMissing, withMark } from "../cells/spelling.ts";
import { entitiesOf } from "../find/bids.ts";
import type { Opener } from "../find/open.ts";
import { refuse } from "../refuse.ts";
import { typedColumn } from "./cells.ts";
import { tableOfSource } from "./tables.ts";

/** The folder of a data set, and the part of a path that lies in a subject's folder. */
const IN_SUBJECT = /^(.*?)(sub-[a-z\d+]+[\\/].*)$/is;

/** A pipeline's folder, and then the raw data that it lies in. */
function rootsOf(path: string): string[] {
  const root = IN_SUBJECT.exec(path)?.[1] ?? path.replace(/[^\\/]*$/, "");
  return [...new Set([root, root.replace(/derivatives[\\/][^\\/]+[\\/]$/, "")])];
}

/** For each file of a session that its subject's sessions.tsv lists, that row. */
export async function sessionRows(
  readings: readonly Reading[],
  opener: Opener,
): Promise<Map<string, Attributes>> {
  const found: { name: string; cells: Record<string, unknown> }[] = [];
  const ofSessions = readings.map(({ name }) => name).filter((name) => "ses" in entitiesOf(name));
  for (const [subject, names] of groupBy(ofSessions, (name) => `sub-${entitiesOf(name).sub}`)) {
    const paths = rootsOf(names[0]).map((root) => `${root}${subject}/${subject}_sessions.tsv`);
    const [header = [], ...rows] = (await firstOf(paths, opener, (source) =>
      tableOfSource(source)))?.rows ?? [];
    const key = header.indexOf("session_id");
    for (const name of names) {
      const row = rows.find((cells) =>
        String(cells[key]).replace(/^ses-/, "") === entitiesOf(name).ses
      );
      const pairs = row?.map((cell, column) => [header[column], cell]).filter((_, column) =>
        column !== key
      );
      if (pairs) found.push({ name, cells: Object.fromEntries(pairs) });
    }
  }
  const columns = [...new Set(found.flatMap(({ cells }) => Object.keys(cells)))]
    .map((column) => [column, typedColumn(found.map(({ cells }) => cells[column]))] as const);
  return new Map(
    found.map((
      { name },
      n,
    ) => [name, Object.fromEntries(columns.map(([column, values]) => [column, values[n]]))]),
  );
}

/** Sorts the files of each subject, among themselves, by when their sessions were acquired. */
export function inOrderOfSessions(
  readings: readonly Reading[],
  rows: Map<string, Attributes>,
): Reading[] {
  const timeOf = ({ name }: Reading): number => Number(parseDate(String(rows.get(name)?.acq_time)));
  const subjectOf = ({ name }: Reading): string => entitiesOf(name).sub;
  const queues = groupBy(readings, subjectOf);
  for (const own of queues.values()) {
    if (own.map(timeOf).every(Number.isFinite)) own.sort((a, b) => timeOf(a) - timeOf(b));
  }
  return readings.map((reading) => queues.get(subjectOf(reading))!.shift()!);
}

/** The seconds between frames, from a file's own sidecar, its scan's, or its task's. */
export function repetitionTime(path: string, opener: Opener): Promise<number | undefined> {
  const { sub, task } = entitiesOf(path), scan = scanOf(path);
  const inner = IN_SUBJECT.exec(scan)?.[2];
  const paths = !sub ? [] : [
    path.replace(/\.\w+(\.gz)?$/, ".json"),
    `${scan}_desc-preproc_bold.json`,
    ...rootsOf(path).flatMap((root) =>
      [inner ? `${root}${inner}_bold.json` : [], `${root}task-${task}_bold.json`].flat()
    ),
  ];
  return firstOf(paths, opener, async (source) => {
    const text = await wholeText(source, new Reading(source.name, "JSON", {}));
    const seconds = Number(/"RepetitionTime"\s*:\s*([\d.eE+-]+)/.exec(text)?.[1]);
    return seconds > 0 && seconds < Infinity ? seconds : undefined;
  });
}

/** The columns of fMRIPrep's table of confounds for a file's scan that the options name. */
export async function confoundsOf(
  path: string,
  opener: Opener,
): Promise<Record<string, Float64Array> | undefined> {
  const { options } = opener, scan = scanOf(path), inner = IN_SUBJECT.exec(scan)?.[2];
  if (!(options.confounds ?? options.censor) || !("sub" in entitiesOf(path))) return undefined;
  const scans = [scan, ...inner ? [`${rootsOf(path)[0]}../fmriprep/${inner}`] : []];
  for (
    const name of scans.flatMap((scan) =>
      ["timeseries", "regressors"].map((suffix) => `${scan}_desc-confounds_${suffix}.tsv`)
    )
  ) {
    const source = await opener.take(name);
    if (!source) continue;
    const [header, ...rows] = (await tableOfSource(source)).rows;
    const valueOf = (cell: unknown): number =>
      isMissing(cell) ? NaN : withMark(String(cell), ".") ??
        refuse(name, `${quote(cell)} is no number. Correct it, or write n/a.`);
    // The others are listed, though empty, so that a message can say what there is.
    return Object.fromEntries(header.map((title, column) => [
      title,
      Float64Array.from(
        isNuisance(String(title), options) ? rows : [],
        (cells) => valueOf(cells[column]),
      ),
    ]));
  }
}

/** A path up to the entities that name its scan, without those of a version or its suffix. */
function scanOf(path: string): string {
  return path.replace(
    /[^\\/]*$/,
    (name) =>
      name.split(/[_.]/).filter((part) => /^(sub|ses|task|acq|ce|rec|dir|run|echo)-/.test(part))
        .join("_"),
  );
}

/** What `read` first makes of one of these files. Nobody asked for them, so a bad one is passed over. */
async function firstOf<Value>(
  paths: string[],
  opener: Opener,
  read: (source: Source) => Promise<Value | undefined>,
): Promise<Value | undefined> {
  for (const path of paths) {
    const source = await opener.take(path);
    const value = source && await read(source).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      opener.skip(path);
      return undefined;
    });
    if (value !== undefined) return value;
  }
}
