import type { AnalysisResult } from "../../analysis/results.ts";
import { quote } from "../../core/errors.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { mean, variance } from "../../statistics/mod.ts";
import { SUBJECT_NAME } from "../subjects.ts";
import { type Design, designOf } from "./design.ts";
import type { AssociationCell } from "./results.ts";

/** An attribute that is ready to be tested, with a value for each unit of its design. */
export interface Column {
  attribute: string;
  type: "category" | "number";
  design: Design;
  values: Attributes[string][];
}

const ID_NAME = /(^|[-_. ])(id|index)$/i;

/** An attribute on its units, or else the reason why it cannot be tested. */
export function columnOf(
  fit: AnalysisResult,
  attribute: string,
  cells: Attributes[string][],
  { subjects, isCategory }: { subjects?: string[]; isCategory?: boolean },
): Column | string {
  const distinct = new Set(cells.filter((cell) => cell !== null));
  if (distinct.size < 2) return distinct.size === 0 ? "it is empty" : "it is constant";
  const design = designOf(fit, subjects, cells);
  const values = design.units.map((unit) => cells[unit.find((t) => cells[t] !== null) ?? unit[0]]);
  const count = values.filter((value) => value !== null).length;
  const numeric = !isCategory && distinct.size > 2 && [...distinct].every(Number.isFinite);
  const namedAsId = SUBJECT_NAME.test(attribute) || ID_NAME.test(attribute);
  if (distinct.size > count / 2 && (!numeric && distinct.size > 2 || namedAsId)) {
    return strayText([...distinct]) ?? "it looks like an id";
  }
  if (fit.kind === "changepoints" && design.permuted !== "time" && fit.path.networks.sequences) {
    return "recordings share no segments; compare their states";
  }
  if (design.permuted === "time" && design.strata.length === 1 && countsTime(values)) {
    return "it only counts time";
  }
  return { attribute, type: numeric && !namedAsId ? "number" : "category", design, values };
}

/** Says so if a few words keep an attribute from being a number. */
function strayText(values: Attributes[string][]): string | undefined {
  const words = values.filter((value) => Number.isNaN(Number(String(value).replace(",", "."))));
  if (words.length === 0 || 2 * words.length >= values.length) return undefined;
  return `it has text among its numbers, such as ${quote(words[0])}`;
}

function countsTime(values: Attributes[string][]): boolean {
  const steps = values.slice(1).map((value, t) => Math.sign(Number(value) - Number(values[t])));
  return steps.every((step) => step === steps[0] && step !== 0);
}

/** The attribute against the groups. */
export function cellsOf({ k, labels }: AnalysisResult, column: Column): AssociationCell[] {
  const { attribute, type, values, design: { units } } = column, groups = [...Array(k).keys()];
  const known = [...units.keys()].filter((u) => values[u] !== null);
  const inGroup = (u: number, group: number) => units[u].filter((t) => labels[t] === group);
  if (type === "number") {
    return groups.map((group) => {
      const numbers = known.flatMap((u) => inGroup(u, group).map(() => values[u] as number));
      return {
        attribute,
        value: null,
        group,
        networks: numbers.length,
        share: null,
        mean: numbers.length > 0 ? mean(numbers) : null,
        sd: numbers.length > 1 ? Math.sqrt(variance(numbers)) : null,
      };
    });
  }
  return [...new Set(known.map((u) => String(values[u])))].flatMap((value) => {
    const holders = known.filter((u) => String(values[u]) === value);
    return groups.map((group) => ({
      attribute,
      value,
      group,
      networks: holders.flatMap((u) => inGroup(u, group)).length,
      share: mean(holders.map((u) => inGroup(u, group).length / units[u].length)),
      mean: null,
      sd: null,
    }));
  });
}
