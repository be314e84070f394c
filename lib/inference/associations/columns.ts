import type { AnalysisResult } from "../../analysis/results.ts";
import { quote } from "../../base/errors.ts";
import { canonicalLabels } from "../../base/labels.ts";
import { largestMagnitude } from "../../base/linalg/vectors.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { mean, variance } from "../../base/statistics/mod.ts";
import { SUBJECT_NAME } from "../../analysis/subjects.ts";
import { type Design, designOf } from "./design.ts";
import { partialBases } from "./partial.ts";
import type { AssociationCell } from "./results.ts";
import type { Variable } from "./statistic.ts";

/** An attribute that is ready to be tested, with a value for each unit of its design. */
export interface Column {
  attribute: string;
  type: "category" | "number";
  design: Design;
  values: Attributes[string][];
  variable: Variable;
  /** The columns of the fit's covariates, on the same units. */
  covariates: Float64Array[];
}

interface Context {
  subjects?: string[];
  isCategory: boolean;
  /** The columns of the fit's covariates, with a value for each network. */
  covariates: Float64Array[];
}

const ID_NAME = /(^|[-_. ])(id|index)$/i;

/** An attribute on its units, or else the reason why it cannot be tested. */
export function columnOf(
  fit: AnalysisResult,
  attribute: string,
  cells: Attributes[string][],
  { subjects, isCategory, ...context }: Context,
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
  if (fit.kind === "changepoints" && design.permuted !== "time" && fit.networks.sequences) {
    return "recordings share no segments; compare their states";
  }
  if (design.permuted === "time" && design.strata.length === 1 && countsTime(values)) {
    return "it only counts time";
  }
  const type = numeric && !namedAsId ? "number" : "category", variable = variableOf(type, values);
  const covariates = context.covariates.map((column) =>
    Float64Array.from(design.units, (unit) => mean(unit.map((t) => column[t])))
  );
  if (covariates.length > 0 && partialBases(variable, covariates).own.length === 0) {
    return "the fit's covariates determine it";
  }
  return { attribute, type, design, values, variable, covariates };
}

function variableOf(type: Column["type"], values: Column["values"]): Variable {
  const known = values.filter((value) => value !== null);
  const filled = (numbers: ArrayLike<number>, n = 0) =>
    Float64Array.from(values, (value) => value === null ? NaN : numbers[n++]);
  if (type === "category") {
    const codes = canonicalLabels(known.map(String));
    return { values: filled(codes), categories: new Set(codes).size };
  }
  const numbers = Float64Array.from(known as number[]), unit = largestMagnitude(numbers);
  const scaled = numbers.map((value) => value / unit), centre = mean(scaled);
  return { values: filled(scaled.map((value) => value - centre)) };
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
