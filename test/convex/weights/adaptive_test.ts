import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { seededRandom } from "../../../lib/base/random.ts";
import { chainPosterior } from "../../../lib/analysis/patterns/faint/chain.ts";
import { lanczos } from "../../../lib/base/linalg/lanczos.ts";
import { adaptiveWeights, type FusionWeight, rbfWeights, simulateClusters } from "../../../mod.ts";
import { blocks, reversed } from "../../analysis/populations.ts";

const faint = simulateClusters(blocks(2, { p: 50, within: 0.57, between: 0.43 }), { count: 20 });

Deno.test("adaptive weights put less across faint clusters than RBF weights do", () => {
  const total = (weights: FusionWeight[]) => weights.reduce((sum, { weight }) => sum + weight, 0);
  const across = (weights: FusionWeight[]) =>
    total(weights.filter(({ i, j }) => faint.labels[i] !== faint.labels[j])) / total(weights);
  assert(across(adaptiveWeights(faint.networks)) < 0.05);
  assert(across(rbfWeights(faint.networks)) > 0.2);
});

Deno.test("adaptive weights ignore the scale and the order of the nodes", () => {
  const weights = adaptiveWeights(faint.networks),
    again = adaptiveWeights(reversed(faint.networks, 1e80));
  assertEquals(again.map(({ i, j }) => [i, j]), weights.map(({ i, j }) => [i, j]));
  again.forEach(({ weight }, n) => assertAlmostEquals(weight, weights[n].weight, 1e-6));
});

Deno.test("the chain's posterior is the sum over every sequence of states", () => {
  const random = seededRandom(), shares = [0.2, 0.3, 0.5], links = [1, 0.25, 1], persistence = 0.7;
  const logs = new Float64Array(12).map(() => 3 * random()), sums = new Float64Array(12);
  let total = 0;
  for (let code = 0; code < 81; code++) {
    const states = [...code.toString(3).padStart(4, "0")].map(Number);
    const chance = states.reduce((product, c, t) => {
      const kept = t ? persistence ** (1 / links[t - 1]) : 0;
      return product * ((1 - kept) * shares[c] + kept * +(c === states[t - 1])) *
        Math.exp(logs[3 * t + c]);
    }, 1);
    states.forEach((c, t) => sums[3 * t + c] += chance);
    total += chance;
  }
  const { chances, likelihood } = chainPosterior(logs, { shares, persistence, links });
  assertAlmostEquals(likelihood, Math.log(total));
  chances.forEach((chance, n) => assertAlmostEquals(chance, sums[n] / total));
});

Deno.test("Lanczos finds both ends of a spectrum", () => {
  const values = new Float64Array(200).map((_, n) => n === 7 ? 3 : n === 9 ? -2 : Math.sin(n));
  const pairs = lanczos((vector) => vector.map((x, n) => x * values[n]), values.map(() => 1), 20);
  assertAlmostEquals(pairs[0].value, 3);
  assertAlmostEquals(pairs.at(-1)!.value, -2);
  assertAlmostEquals(Math.abs(pairs[0].vector()[7]), 1);
});
