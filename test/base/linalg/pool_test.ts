import { assertEquals, assertRejects } from "@std/assert";
import { Control } from "../../../lib/base/control.ts";
import { jobRunner } from "../../../lib/base/linalg/pool.ts";
import { clusterPath, networks, solve } from "../../../mod.ts";
import { sampleMatrices } from "../../convex/samples.ts";

const nets = networks(sampleMatrices({ count: 12, p: 50 }));

Deno.test("any number of threads gives the same bits, also for calls that overlap", async () => {
  const alone = await clusterPath(nets, { threads: 1 });
  for (const threads of [2, 3, 2]) {
    const paths = await Promise.all([1, 2].map(() => clusterPath(nets, { threads })));
    for (const path of paths) assertEquals(path.merges, alone.merges);
  }
  const fits = [1, 3].map((threads) => solve(nets, { lambda: 0.5, threads, maxIterations: 8 }));
  assertEquals((await fits[0]).objective, (await fits[1]).objective);
});

Deno.test("an aborted call rejects, and leaves the pool usable", async () => {
  const endless = { threads: 2, step: 1.0001, signal: AbortSignal.timeout(30) };
  await assertRejects(() => clusterPath(nets, endless), DOMException);
  const paths = [await clusterPath(nets, { threads: 2 }), await clusterPath(nets, { threads: 1 })];
  assertEquals(paths[0].merges, paths[1].merges);
});

Deno.test("a job that fails on any thread fails the call", async () => {
  const norm = { q: 1, shape: { layout: "square", size: 20 }, accuracy: 1e-9 };
  const jobs = Array.from({ length: 9 }, () => ({ norm, point: new Float64Array(400).fill(NaN) }));
  await assertRejects(() => jobRunner(new Control(), 2)(jobs), Error, "iteration limit");
});

Deno.test("a script exits by itself, with workers and with no leave to start them", async () => {
  const script = `
    import { clusterPath, networks } from "${import.meta.resolve("../../../mod.ts")}";
    import { sampleMatrices } from "${import.meta.resolve("../../convex/samples.ts")}";
    const path = await clusterPath(networks(sampleMatrices({ count: 12, p: 50 })), { threads: 2 });
    console.log(JSON.stringify(path.merges));`;
  const file = await Deno.makeTempFile({ suffix: ".ts" });
  await Deno.writeTextFile(file, script);
  const { merges } = await clusterPath(nets, { threads: 1 });
  for (const flags of [["--allow-read"], []]) {
    const args = ["run", "--config=deno.json", ...flags, file],
      signal = AbortSignal.timeout(60_000);
    const { code, stdout } = await new Deno.Command(Deno.execPath(), { args, signal }).output();
    assertEquals([code, JSON.parse(new TextDecoder().decode(stdout))], [0, merges]);
  }
  await Deno.remove(file);
});
