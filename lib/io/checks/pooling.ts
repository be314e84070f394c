// Rows that repeat a pair within a network add up. These checks stop that where it was not meant.
import { quote } from "../../base/errors.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { LIMITS } from "../limits.ts";
import { columnsCure } from "../plan/advice.ts";
import { isCorrelationName } from "../plan/column_names.ts";
import type { Plan } from "../plan/plan.ts";
import { refuse } from "../refuse.ts";

const MOST_WATCHED_ROWS = 200_000, MOST_LEVELS = 1000;

/** The pair of each row of one network, and its level in each watched column. */
type Rows = { pairs: number[]; levels: number[][] };

/** Finds an unused column that tells apart the rows which would be added up. */
export class Pooling {
  readonly #rows = new Map<Layer, Rows>();
  readonly #columns: number[];
  readonly #levels: Map<string, number>[];
  #count = 0;
  /** Whether the caller has said which rows make a network, by naming a column or giving bins. */
  readonly #asked: boolean;
  watching: boolean;

  constructor(readonly plan: Plan, readonly reading: Reading) {
    const { columns = {}, bin } = reading.options;
    this.#columns = plan.watched ?? [];
    this.#levels = this.#columns.map(() => new Map());
    this.#asked = "time" in columns || "layer" in columns;
    this.watching = this.#columns.length > 0 && bin === undefined;
  }

  add(layer: Layer, i: number, j: number, cells: ArrayLike<unknown>): void {
    const rows = this.#rows.get(layer) ?? { pairs: [], levels: this.#columns.map(() => []) };
    if (rows.pairs.push(i * LIMITS.nodes + j) === 1) this.#rows.set(layer, rows);
    this.#levels.forEach((levels, n) => {
      const text = String(cells[this.#columns[n]]);
      if (!levels.has(text) && levels.size < MOST_LEVELS) levels.set(text, levels.size);
      rows.levels[n].push(levels.get(text) ?? 0);
    });
    this.watching = ++this.#count < MOST_WATCHED_ROWS;
  }

  finish(): void {
    const { reading, plan: { names, roles, spread } } = this, { layers, bins } = reading;
    const fractions = reading.weighted ? layers.filter(holdsFractions) : [];
    const signed = fractions.some(({ arcs }) => arcs.edges.weights.some((weight) => weight < 0));
    const named = isCorrelationName(names?.[roles.weight!]) || spread?.role === "target";
    // Scores of events are signed fractions too. Whoever bins them, or names them, wants their sum.
    const summed = bins || "weight" in (reading.options.columns ?? {});
    reading.correlations = named || (signed && !summed && fractions.length === layers.length);
    const repeated = (reading.correlations ? layers : bins ? [] : fractions).some(repeatsPairs);
    const column = !this.#asked || reading.correlations ? this.#tellingColumn(repeated) : undefined;
    if (column !== undefined) this.#refuse(column);
    if (!repeated) return;
    if (reading.correlations) {
      refuse(
        reading.name,
        "some rows repeat a pair in one network, and correlations do not add up. " +
          (bins
            ? "Leave bin out."
            : "Remove the repeats, or give the column that tells them apart a role.") +
          (named ? "" : " If they are scores to be summed, name the weight in columns."),
      );
    }
    reading.notices.add(
      "Added up the weights of rows that repeat a pair in one network. If they are correlations, " +
        "remove the repeats, or give the column that tells them apart a role.",
    );
  }

  /**
   * A column of k levels that had nothing to do with them would part r repeats with a chance of
   * about (1 − 1/k)ʳ. That must be below one in a thousand, unless a third of all rows are repeats.
   */
  #tellingColumn(sure: boolean): number | undefined {
    const count = this.#count, all = [...this.#rows.values()];
    const repeats = count - all.reduce((sum, { pairs }) => sum + new Set(pairs).size, 0);
    return this.#columns.find((_, n) => {
      const k = this.#levels[n].size, many = repeats >= Math.max(3, count / 3) && 3 * k <= count;
      return repeats > 0 && (sure || many || (1 - 1 / k) ** repeats < 0.001) &&
        all.every(({ pairs, levels }) =>
          new Set(pairs.map((pair, row) => `${pair} ${levels[n][row]}`)).size === pairs.length
        );
    });
  }

  #refuse(column: number): never {
    const { reading, plan: { roles, calendar } } = this, names = this.plan.names!;
    const { columns } = reading.options, name = names[column];
    const { time, layer } = roles,
      own = time === undefined ? { layer: names[layer!] } : { time: names[time] };
    const apart = time !== undefined && (layer !== undefined || calendar)
      ? "To keep them apart, put each of its values in a file of its own."
      : `To keep them apart, pass ${
        columnsCure(
          columns,
          time !== undefined
            ? { ...own, layer: name }
            : layer !== undefined
            ? { ...own, time: name }
            : { layer: name },
        )
      }.`;
    const listed = names.map((_, c) =>
      Object.entries(roles).find(([, own]) => own === c)?.[0] ?? "skip"
    );
    const together = calendar
      ? 'a bin, such as bin: "1mo"'
      : (time ?? layer) === undefined
      ? `columns: [${listed.map(quote).join(", ")}]`
      : columnsCure(columns, { ...layer !== undefined && { layer: names[layer] }, ...own });
    refuse(
      reading.name,
      `rows that differ only in ${quote(name)} would be added up. ${apart}` +
        (reading.correlations || this.plan.spread ? "" : ` To add them up, pass ${together}.`),
    );
  }
}

/** Counts are meant to add up. Weights that all lie between −1 and 1 seldom are. */
function holdsFractions({ arcs: { edges: { weights } } }: Layer): boolean {
  return !weights.some((weight) => Math.abs(weight) > 1) && weights.some((weight) => weight % 1);
}

function repeatsPairs({ arcs: { edges: { sources, targets, weights } } }: Layer): boolean {
  const keys = weights.map((_, e) => sources[e] * LIMITS.nodes + targets[e]).sort();
  return keys.some((key, e) => key === keys[e - 1]);
}
