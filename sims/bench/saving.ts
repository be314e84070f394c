import { detectChangepoints, loadResult, type Networks, saveResult } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { series } from "./data.ts";
import { inTemporaryFolder } from "./files.ts";
import { showProblem } from "./tasks.ts";
import { showTime, timed } from "./timing.ts";

export const saving: Benchmark = {
  title: "Saving and loading a fit, beside copying its file",
  header: ["Problem", "File", "Save", "Load", "Copy the file"],
  rows: {
    "400-nodes": measure((scaled) => series(400, scaled(400)).networks),
    "1000-nodes": measure((scaled) => series(1000, scaled(40)).networks),
    "long": measure((scaled) => series(10, scaled(100_000)).networks),
  },
};

function measure(draw: (scaled: Scaled) => Networks) {
  return (scaled: Scaled): Promise<string[]> =>
    inTemporaryFolder(async (folder) => {
      // Copying a fit computes its lazy fields, which is no part of saving.
      const nets = draw(scaled), fit = { ...await detectChangepoints(nets) };
      const path = `${folder}/fit.zip`, copy = `${folder}/copy.zip`;
      const steps = [
        await timed(() => saveResult(path, fit)),
        await timed(() => loadResult(path)),
        await timed(async () => {
          using file = await Deno.create(copy);
          await (await Deno.open(path)).readable.pipeTo(file.writable, { preventClose: true });
          await file.sync();
        }),
      ];
      const size = `${(Deno.statSync(path).size / 2 ** 20).toFixed(0)} MiB`;
      return [showProblem("Changes", nets), size, ...steps.map(({ seconds }) => showTime(seconds))];
    });
}
