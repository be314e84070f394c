import { checkAttribute, designColumns, learnDesign } from "../../analysis/adjust/design.ts";
import type { AnalysisResult } from "../../analysis/results.ts";
import { checkResult, NOUNS } from "../../analysis/summary.ts";
import { InputError, quote } from "../../base/errors.ts";
import { lookalikeCategories } from "../../base/lookalikes.ts";
import { checkOptions, integerIn, LIST, type Rules, SEED, TEXT } from "../../base/options.ts";
import { seededRandom } from "../../base/random.ts";
import { abridged, counted, withSummary } from "../../base/summary.ts";
import { attributeNames, type Attributes, plainRow } from "../../networks/attributes.ts";
import { associationSentences, LEVEL, pText } from "../sentences.ts";
import { findSubjects } from "../../analysis/subjects.ts";
import { cellsOf, type Column, columnOf } from "./columns.ts";
import { holm, permutationTest } from "./permutation.ts";
import type { Associations } from "./results.ts";

/** Options of {@link associations}. */
export interface AssociationOptions {
  /** The attribute that says whose each network is. By default one that is named or behaves so. */
  subject?: string;
  /** Attributes whose numbers are codes for categories, such as sites 1, 2 and 3. */
  categories?: readonly string[];
  /** The most permutations to draw. The default is 9,999. */
  permutations?: number;
  /** The seed of the permutations. */
  seed?: number;
}

const RULES: Rules<AssociationOptions> = {
  subject: TEXT,
  categories: LIST,
  permutations: integerIn(19, 1e7),
  seed: SEED,
};

const ACTION = "test attributes";

/**
 * Tests each attribute of the networks against the groups, by permutation. A subject's networks
 * stay together, and a series keeps its order. `rows` has one row for each network, and is the
 * networks' own attributes if left out. If the fit had covariates, the tests are given those.
 *
 * @example
 * ```ts
 * import { associations, cluster, networks } from "@grasscarp/grasscarp";
 *
 * const weights = [1, 1.2, 1.1, 0.9, 1.3, 5, 5.3, 5.1, 4.8, 5.2];
 * const fit = await cluster(networks(weights.map((w) => [[0, w], [w, 0]])), { k: 2 });
 * const rows = weights.map((_, t) => ({ diagnosis: t < 5 ? "control" : "patient" }));
 * console.table(associations(fit, rows).rows);
 * ```
 */
export function associations(
  fit: AnalysisResult,
  rows?: readonly object[],
  options: AssociationOptions = {},
): Associations {
  checkResult(ACTION, fit);
  checkOptions(ACTION, options, RULES);
  if (fit.k < 2) refuse(`the fit has one ${NOUNS[fit.kind]}, so nothing can differ.`);
  const { subject, categories = [], permutations = 9999, seed } = options, nets = fit.networks;
  const table = checkedRows(rows ?? nets.attributes, nets.count), names = attributeNames(table);
  for (const name of categories) checkAttribute(ACTION, table, name);

  const found = findSubjects(ACTION, nets, table, { attribute: subject, except: categories });
  const given = fit.covariates ?? [];
  const covariates = designColumns(learnDesign(nets, given, ACTION), nets, ACTION);
  const context = { subjects: found.owners, covariates };
  const columns: Column[] = [], skipped: Associations["skipped"] = [];
  for (const attribute of names) {
    const cells = table.map((row) => Object.hasOwn(row, attribute) ? row[attribute] : null);
    const column = given.includes(attribute)
      ? "the fit looked past it"
      : attribute === found.label
      ? "it names the subjects"
      : columnOf(fit, attribute, cells, { ...context, isCategory: categories.includes(attribute) });
    if (typeof column === "string") skipped.push({ attribute, reason: column });
    else columns.push(column);
  }
  const tests = columns
    .map((column) => permutationTest(fit, column, permutations, seededRandom(seed)))
    .sort((a, b) => a.pValue - b.pValue || b.effect - a.effect);
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  const reasons = skipped.map(({ attribute, reason }) => `${quote(attribute)} (${reason})`);
  // Hardly any permutation beat these, so no data could have given them a smaller p-value.
  const coarse = tests.filter(({ ties, pValue }, n) =>
    ties * (tests.length - n) > LEVEL && pValue < 1.1 * ties + 1 / permutations
  );
  return withSummary<Associations>({
    rows: tests.map(({ ties: _, permuted, count, missing, ...test }, n) => (
      { ...test, adjustedPValue: adjusted[n], permuted, count, missing }
    )),
    table: columns.flatMap((column) => cellsOf(fit, column)),
    skipped,
    ...given.length > 0 && { covariates: given },
    notices: [
      ...found.notices,
      ...skipped.length > 0 ? [`Did not test ${abridged(reasons)}.`] : [],
      // The networks' own attributes were looked over when they were read.
      ...rows
        ? columns.flatMap(({ attribute, values }) => lookalikeCategories(attribute, values))
        : [],
      ...coarse.map(({ attribute, pValue }) =>
        `The test of ${quote(attribute)} has too few distinct permutations to reach ${LEVEL}` +
        (pValue > LEVEL ? "." : ` after the correction. Alone, it has ${pText(pValue)}.`)
      ),
    ],
  }, (found) => [...associationSentences(fit, found), ...found.notices].join("\n  "));
}

function checkedRows(rows: readonly object[] | undefined, count: number): Attributes[] {
  if (!rows) {
    refuse(
      "the networks have none. Give a row for each network, or read them with " +
        'attributes: "participants.tsv".',
    );
  }
  if (!Array.isArray(rows) || rows.length !== count) {
    const found = Array.isArray(rows) ? counted(rows.length, "row") : quote(rows);
    refuse(`got ${found}, for ${counted(count, "network")}. Give a list with a row for each.`);
  }
  return Array.from(rows, (row, t) => plainRow(row, `rows[${t}]`, refuse));
}

function refuse(reason: string): never {
  throw new InputError(`Cannot ${ACTION}: ${reason}`);
}
