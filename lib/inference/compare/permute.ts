import type { Random } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import type { Bases } from "./model.ts";
import { combinedPValue, type Ranked, StepDown, tailOf } from "./p_values.ts";
import type { GroupComparison } from "./results.ts";
import { type Draw, moderatedSum, Shares } from "./shares.ts";
import { componentsOf } from "./subnetworks.ts";
import type { Table } from "./table.ts";

/**
 * Each test's part in the one p-value. The diffuse test has half, and the tests of something local
 * share the rest, since a local difference shows in several of them at once.
 */
const WEIGHTS = { edge: 2, node: 1, subnetwork: 1, diffuse: 5, volume: 1 };
/** Permutations that only find the mean and spread of each node's score, the latter to about 7%. */
const PILOT = 200;

type Kind = keyof typeof WEIGHTS;

/** What a permutation test of a table needs to know. */
export interface Plan {
  bases: Bases;
  nodeCount: number;
  /** The explained share above which an edge joins a subnetwork. */
  threshold: number;
  permutations: number;
  shuffle(random: Random): Int32Array;
  random: Random;
}

/** The p-values of a table. */
export interface Tested extends Pick<GroupComparison, "pValue" | "tests"> {
  edges: Ranked[];
  nodes: Ranked[];
  blocks: Ranked[];
  subnetworks: { edges: number[]; adjustedPValue: number }[];
  /** The share of the permutations that changed nothing. */
  unchanged: number;
}

export function* permute(table: Table, plan: Plan): Steps<Tested> {
  const { permutations, bases, nodeCount } = plan, edgeCount = table.sources.length;
  const shares = new Shares(table, bases), scores = new Scores(table, plan);
  const draw = (count: number) => shares.under(count, () => plan.shuffle(plan.random));
  const sums = new Float64Array(nodeCount), squares = new Float64Array(nodeCount);
  for (const { explained } of draw(PILOT)) {
    scores.update(explained);
    scores.nodes.forEach((score, i) => (sums[i] += score, squares[i] += score ** 2));
    yield;
  }
  const centres = sums.map((sum) => sum / PILOT);
  const spreads = centres.map((centre, i) =>
    Math.sqrt(squares[i] / PILOT - centre ** 2) || Infinity
  );
  const nodeScores = new Float32Array(nodeCount);
  const familiesOf = (explained: Float32Array): Float32Array[] => {
    scores.update(explained);
    for (let i = 0; i < nodeCount; i++) nodeScores[i] = (scores.nodes[i] - centres[i]) / spreads[i];
    return [
      scores.edges,
      nodeScores,
      explained.subarray(edgeCount, edgeCount + table.blocks.length),
    ];
  };

  const [unmoved] = shares.under(1, () => Int32Array.from(bases.tested[0].keys()));
  const observed = unmoved.explained.map((share, n) => Math.min(share, table.ceilings[n]));
  const families = familiesOf(observed).map((own) => new StepDown(own));
  const components = componentsOf(scores.passed, observed, table, nodeCount);
  const tests = (Object.keys(WEIGHTS) as Kind[]).filter((kind) => kind !== "volume" || table.volume)
    .map((kind) => ({ kind, weight: WEIGHTS[kind], draws: new Float64Array(permutations + 1) }));
  let drawn = 0, unchanged = 0;
  const record = ({ explained, diffuse }: Draw): void => {
    const [edge, node] = familiesOf(explained).map((own, n) => families[n].add(own));
    const subnetwork = componentsOf(scores.passed, explained, table, nodeCount)
      .reduce((most, { mass }) => Math.max(most, mass), 0);
    const statistics = { edge, node, subnetwork, diffuse, volume: explained.at(-1)! };
    for (const { kind, draws } of tests) draws[drawn] = statistics[kind];
    drawn++;
  };
  record({ explained: observed, diffuse: moderatedSum(observed, table) });
  for (const each of draw(permutations)) {
    record(each);
    unchanged += Number(Math.abs(each.diffuse - unmoved.diffuse) <= 1e-6 * unmoved.diffuse);
    yield Math.floor(100 * drawn / (permutations + 1)) / 100;
  }

  const [edges, nodes, blocks] = families.map((family) => family.ranking());
  const tail = tailOf(tests.find(({ kind }) => kind === "subnetwork")!.draws);
  return {
    pValue: combinedPValue(tests),
    tests: tests.map(({ kind, draws }) => ({ kind, pValue: tailOf(draws)(draws[0]) })),
    edges,
    nodes,
    blocks,
    subnetworks: components.sort((a, b) => b.mass - a.mass)
      .map(({ edges, mass }) => ({ edges, adjustedPValue: tail(mass) })),
    unchanged: unchanged / permutations,
  };
}

/** The moderated shares of one permutation: at each edge and at each node. */
class Scores {
  readonly edges: Float32Array;
  readonly nodes: Float64Array;
  /** The edges above the threshold. */
  passed: number[] = [];

  constructor(readonly table: Table, readonly plan: Plan) {
    this.edges = new Float32Array(table.sources.length);
    this.nodes = new Float64Array(plan.nodeCount);
  }

  update(explained: Float32Array): void {
    const { edges, nodes, table: { sources, targets, moderation }, plan: { threshold } } = this;
    const passed: number[] = this.passed = [];
    nodes.fill(0);
    for (let e = 0; e < edges.length;) {
      const source = sources[e];
      let sum = 0;
      for (; e < edges.length && sources[e] === source; e++) {
        const score = edges[e] = explained[e] * moderation[e];
        nodes[targets[e]] += score;
        sum += score;
        if (explained[e] > threshold) passed.push(e);
      }
      nodes[source] += sum;
    }
  }
}
