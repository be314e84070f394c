import { assert, assertEquals, assertRejects } from "@std/assert";
import { Matrix } from "ml-matrix";
import { Control } from "../../lib/base/control.ts";
import { seededRandom } from "../../lib/base/random.ts";
import { squaredDistance } from "../../lib/base/linalg/vectors.ts";
import { compareNetworks, squaredDistances } from "../../lib/networks/gram.ts";
import { clusterPath, networks } from "../../mod.ts";
import { assertClose } from "../base/linalg/matrices.ts";

/** Entries that few, many or all of the matrices hold, in more than one block and one panel. */
function mixedMatrices(directed) {
  const random = seededRandom(3), p = 26;
  return Array.from({ length: 140 }, () => {
    const matrix = new Matrix(p, p).apply(function (i, j) {
      if (random() < [0.03, 0.5, 0.5, 0.5, 1][(i + j) % 5]) this.set(i, j, 4 * random() - 1);
    });
    return directed ? matrix : matrix.add(matrix.transpose());
  });
}

Deno.test("distances are right for rare and for widely shared entries", async () => {
  for (const directed of [false, true]) {
    const matrices = mixedMatrices(directed), nets = networks(matrices);
    const flat = matrices.map((matrix) => Float64Array.from(matrix.to1DArray()));
    const expected = flat.flatMap((a) => flat.map((b) => squaredDistance(a, b)));
    assertClose(await compareNetworks(nets, new Control()), expected, 1e-9);
    squaredDistances(nets).fill(0);
    assertClose(squaredDistances(nets), expected, 1e-9);
  }
});

Deno.test("a path can be stopped while it compares the networks, and run again", async () => {
  const nets = networks(mixedMatrices(true).slice(0, 8)), stop = new AbortController();
  const stages = new Map(), note = ({ stage, fraction }) => stages.set(stage, fraction);
  const onProgress = (progress) => (note(progress), stop.abort(new RangeError("enough")));
  await assertRejects(() => clusterPath(nets, { signal: stop.signal, onProgress }), RangeError);
  assertEquals([...stages], [["Comparing networks", 0]]);
  await clusterPath(nets, { q: 2, onProgress: note });
  assert(stages.size === 4 && [...stages.values()].every((fraction) => fraction === 1));
});
