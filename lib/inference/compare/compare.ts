import { checkAttribute, designColumns, learnDesign } from "../../analysis/adjust/design.ts";
import { Control, type ControlOptions } from "../../base/control.ts";
import { InputError, quote } from "../../base/errors.ts";
import {
  checkOptions,
  integerIn,
  POSITIVE,
  rule,
  type Rules,
  SEED,
  TEXT,
} from "../../base/options.ts";
import { DEFAULT_SEED, seededRandom } from "../../base/random.ts";
import { runStage } from "../../base/steps.ts";
import { counted, withSummary } from "../../base/summary.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { knownBlocks } from "../differences/blocks.ts";
import { DIFFERENCE_RULES } from "../differences/differences.ts";
import { LEVEL } from "../sentences.ts";
import { findSubjects } from "../../analysis/subjects.ts";
import { listFindings } from "./lists.ts";
import { Model } from "./model.ts";
import { permute } from "./permute.ts";
import type { GroupComparison } from "./results.ts";
import { defaultThreshold, shareAt } from "./subnetworks.ts";
import { tabulate } from "./table.ts";
import { comparisonSentences, methodsOf } from "./text.ts";
import { type Attribute, shuffler, unitsOf } from "./units.ts";

/** Options of {@link compareGroups}. */
export interface CompareOptions extends ControlOptions {
  /** The attribute to test: a category of two values or more, or a number. */
  by: string;
  /** Attributes to allow for, such as site and age. */
  covariates?: readonly string[];
  /** The attribute that says whose each network is, or which pair it is in. By default one that is named or behaves so. */
  subject?: string;
  /** Attributes whose numbers are codes for categories, such as sites 1, 2 and 3. */
  categories?: readonly string[];
  /** A node attribute's name, or a block for each node. By default one that looks like a community. */
  blocks?: string | readonly (string | number | null)[];
  /** The |t|, or for more than two groups the F, above which edges form subnetworks. */
  threshold?: number;
  /** How many edges, nodes and subnetworks to list. By default all that differ, and at least 20. */
  top?: number;
  /** How many permutations to draw. The default is 4,999. */
  permutations?: number;
  /** The seed of the permutations. */
  seed?: number;
}

const ACTION = "compare groups";

const NAMES = rule(
  'a list of attributes, such as ["site", "age"]',
  (value) => Array.isArray(value) && value.every(TEXT.accepts),
);
const { adjustForVolume: _, ...SHARED_RULES } = DIFFERENCE_RULES;

export const COMPARE_RULES: Rules<CompareOptions> = {
  by: rule("the name of an attribute", TEXT.accepts),
  covariates: NAMES,
  subject: TEXT,
  categories: NAMES,
  threshold: POSITIVE,
  permutations: integerIn(19, 1e7),
  seed: SEED,
  ...SHARED_RULES,
};

/**
 * Tests whether networks differ between known groups, or vary with a number. One p-value covers a
 * difference in a single edge, in a subnetwork or a little everywhere. The edges, nodes, blocks and
 * subnetworks that differ have family-wise p-values. See docs/comparing.md.
 *
 * @example
 * ```ts
 * import { compareGroups, networks } from "@grasscarp/grasscarp";
 *
 * const weights = [1, 1.2, 1.1, 0.9, 1.3, 5, 5.3, 5.1, 4.8, 5.2];
 * const attributes = weights.map((_, t) => ({ ill: t >= 5, age: 30 + t % 4 }));
 * const nets = networks(weights.map((w) => [[0, w], [w, 0]]), { attributes });
 * console.log(await compareGroups(nets, { by: "ill", covariates: ["age"] }));
 * ```
 */
export async function compareGroups(
  nets: Networks,
  options: CompareOptions,
): Promise<GroupComparison> {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options ?? {}, COMPARE_RULES, ["by"]);
  const { by, covariates = [], permutations = 4999, seed = DEFAULT_SEED } = options;
  const control = new Control(options), blocks = knownBlocks(nets, options.blocks);
  const { used, model, attribute, notices } = setUp(nets, options),
    { complete: bases, units } = model;

  const table = await runStage("Fitting edges", tabulate(used, model, blocks?.names), control);
  const nodeCount = nets.nodes.length, edgeCount = table.sources.length;
  if (edgeCount === 0) {
    refuse(
      "no edge both varies and is in several networks. Check the data, or join nodes with mergeNodes.",
    );
  }
  const power = model.measure === "η²" ? 1 : 2;
  const threshold = options.threshold ??
    Number((defaultThreshold(bases, 2 * edgeCount / nodeCount) ** (1 / power)).toPrecision(2));
  const steps = permute(table, {
    bases,
    nodeCount,
    threshold: shareAt(threshold ** power, bases),
    permutations,
    shuffle: shuffler(units, attribute),
    random: seededRandom(seed),
  });
  const tested = await runStage("Permuting", steps, control);
  const found = {
    pValue: tested.pValue,
    tests: tested.tests,
    ...await runStage(
      "Listing differences",
      listFindings(used, model, table, tested, options.top),
      control,
    ),
    measure: model.measure,
    by,
    groups: model.levels.map((name, code) => ({
      name,
      size: model.values.filter((own) => own === code).length,
    })),
    covariates: [...covariates],
    permuted: units.permuted,
    permutations,
    threshold,
    edgeCount,
    directed: nets.directed,
    notices: [
      ...notices,
      blocks?.notice,
      table.rare > 0 &&
      `Left ${counted(table.rare, "rare edge")} untested, but for their part in mean weights.`,
      tested.unchanged > LEVEL &&
      `There are too few distinct permutations for any p-value to reach ${LEVEL}.`,
    ].filter((notice) => typeof notice === "string"),
  };
  return withSummary<GroupComparison>(
    { ...found, methods: methodsOf(found, units.members.flat().length, nodeCount, seed) },
    (result) => [...comparisonSentences(result), ...result.notices].join("\n  "),
  );
}

const UNIT_NOTICES = {
  "networks": [],
  "subjects": ["Each subject counts once, by the mean of its networks."],
  "within subjects": ["Each subject is compared with itself."],
  "time": [
    "The networks form a series, so the test shifts it in time. If they are independent, name an id as the subject.",
  ],
};

/** The networks that have the attribute, and the model of their observations. */
function setUp(
  nets: Networks,
  { by, covariates = [], categories = [], subject }: CompareOptions,
): { used: Networks; model: Model; attribute: Attribute; notices: string[] } {
  for (const name of [by, ...categories]) checkAttribute(ACTION, nets.attributes ?? [], name);
  if (covariates.includes(by) || subject === by) {
    refuse(
      `${quote(by)} is what is tested, so it cannot also be ${
        subject === by ? "the subject" : "a covariate"
      }.`,
    );
  }
  const known = [...nets.ids.keys()].filter((t) =>
    Object.hasOwn(nets.attributes![t], by) && nets.attributes![t][by] !== null
  );
  if (known.length === 0) refuse(`${quote(by)} is empty. Choose another attribute.`);
  const used = known.length < nets.count ? nets.select(known) : nets;
  const [term] = learnDesign(used, [by], ACTION, categories).terms,
    levels = "levels" in term ? term.levels : [];
  const attribute = {
    values: Float64Array.from(
      used.attributes!,
      (row) => levels.length > 0 ? levels.indexOf(String(row[by])) : row[by] as number,
    ),
    categories: levels.length || undefined,
  };
  const subjects = findSubjects(ACTION, used, [], {
    attribute: subject,
    except: [by, ...categories],
  });
  // An id of its own for each network of a series does not make them independent, unless the caller says so.
  const repeats = subject !== undefined || new Set(subjects.owners).size < used.count;
  const units = unitsOf(used, repeats ? subjects.owners : undefined, attribute);
  const columns = designColumns(learnDesign(used, covariates, ACTION, categories), used, ACTION);
  const model = new Model(units, attribute, levels, columns), { tested, freedom } = model.complete;
  if (freedom <= Math.max(tested.length, 1)) {
    refuse(
      `${counted(units.members.length, "observation")} cannot show an effect of ${quote(by)}` +
        `${
          columns.length > 0 ? " beside the covariates" : ""
        }. Use more subjects, or fewer groups and covariates.`,
    );
  }
  if (tested.length === 0) {
    refuse(
      `the covariates determine ${
        quote(by)
      }, so its effect cannot be told from theirs. Leave one out.`,
    );
  }
  const notices = [
    ...used === nets
      ? []
      : [`Left out ${counted(nets.count - used.count, "network")} without ${quote(by)}.`],
    ...subjects.notices,
    ...UNIT_NOTICES[units.permuted],
    ...units.notices,
  ];
  return { used, model, attribute, notices };
}

function refuse(reason: string): never {
  throw new InputError(`Cannot ${ACTION}: ${reason}`);
}
