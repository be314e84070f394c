// Reads several files as one collection: what one file leaves open, the others settle.
import { InputError } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import type { Source } from "../bytes/source.ts";
import { Unsettled } from "../cells/spelling.ts";
import { bareNodeTables, mayDescribe } from "../checks/side_tables.ts";
import { readSource } from "../formats/formats.ts";
import { NodeTable } from "../plan/node_table.ts";
import type { Context, FileOptions, Habits, Reading } from "./reading.ts";

/** No larger table can pass for both a matrix and an edge list. */
const AMBIGUOUS_BYTES = 1024;

/** Gives a reading of each file of networks, and the files that only describe nodes or subjects. */
export async function readCollection(
  sources: readonly Source[],
  { options, control }: Context,
): Promise<{ readings: Reading[]; tables: Source[] }> {
  const context = { options: { ...options, amongOthers: sources.length > 1 }, control };
  const results = new Map<Source, Reading | Unsettled>(), tables: Source[] = [];
  const faults = new Map<Source, InputError>();
  for (const source of sources) {
    try {
      results.set(source, await readSource(source, context));
    } catch (error) {
      if (error instanceof Unsettled) results.set(source, error);
      else if (error instanceof NodeTable && tables.push(source) < sources.length) continue;
      else if (error instanceof InputError && mayDescribe(source, sources)) {
        faults.set(source, error);
      } else throw error;
    }
  }
  for (
    const source of await bareNodeTables(
      sources.filter((source) => !tables.includes(source)),
      results,
    )
  ) {
    results.delete(source), faults.delete(source), tables.push(source);
  }
  for (const fault of faults.values()) throw fault;
  const settled = [...results.values()].filter((result) => !(result instanceof Unsettled));
  const evidence = new Evidence(settled as Reading[]), readings = [];
  for (const [source, result] of results) {
    const again = (more: FileOptions): Promise<Reading> =>
      readSource(source, { ...context, options: { ...context.options, ...more } });
    const reading = await evidence.withSharedHabits(result, again);
    const guessed = !context.options.format && source.size < AMBIGUOUS_BYTES;
    const chosen = (guessed && await evidence.withSharedKind(reading, again)) || reading;
    if (chosen instanceof Unsettled) throw chosen;
    readings.push(chosen);
  }
  return { readings, tables };
}

type Again = (options: FileOptions) => Promise<Reading>;

/** What the files that could be read have in common. */
class Evidence {
  /** Commas and semicolons between cells go with different decimal marks, so each has its own. */
  readonly #habits: Habits[];
  /** A file of the kind that most of them are. */
  readonly #usual?: Reading;

  constructor(readings: readonly Reading[]) {
    const agreed = <Habit extends keyof Habits>(habit: Habit, some: readonly Reading[]) => {
      const ways = new Set(some.map(({ habits }) => habits.shown[habit]).filter(Boolean));
      return ways.size === 1 ? [...ways][0] : undefined;
    };
    const dates = agreed("dates", readings);
    this.#habits = [false, true].map((semicolons) => ({
      dates,
      decimal: agreed(
        "decimal",
        readings.filter(({ habits }) => !!habits.semicolons === semicolons),
      ),
    }));
    this.#usual = [...groupBy(readings, ({ kind }) => kind).values()]
      .find(({ length }) => 2 * length > readings.length)?.[0];
  }

  async withSharedHabits(result: Reading | Unsettled, again: Again): Promise<Reading | Unsettled> {
    const { guessed, semicolons } = (result instanceof Unsettled ? result.reading : result).habits;
    const shared = this.#habits[Number(!!semicolons)];
    const borrowed = (["decimal", "dates"] as const).filter((habit) =>
      guessed[habit] && shared[habit] &&
      (result instanceof Unsettled || guessed[habit] !== shared[habit])
    );
    if (borrowed.length === 0) return result;
    const reading = await again(
      Object.fromEntries(borrowed.map((habit) => [habit, shared[habit]])),
    );
    for (const habit of borrowed) {
      reading.notices.add(
        `Read with ${habit}: "${shared[habit]}", as the other files are written.`,
      );
    }
    return reading;
  }

  /** A few rows of numbers may be a matrix or an edge list. Gives them as what the others are. */
  async withSharedKind(result: Reading | Unsettled, again: Again): Promise<Reading | undefined> {
    const usual = this.#usual, refused = result instanceof Unsettled;
    if (!usual || (!refused && result.kind === usual.kind)) return undefined;
    const toMatrix = usual.kind === "matrix" && (refused || result.kind.startsWith("edge list"));
    const toEdges = usual.kind.startsWith("edge list") && !refused && result.naming === "numbered";
    if (!toMatrix && !toEdges) return undefined;
    const reading = await again({ format: toMatrix ? "matrix" : "edges" }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    const sameNodes = String([...reading?.nodes.keys() ?? []]) === String([...usual.nodes.keys()]);
    return reading?.kind === usual.kind && (toEdges || sameNodes) ? reading : undefined;
  }
}
