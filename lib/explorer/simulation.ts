/** The simulation that the settings describe, and the TypeScript that repeats it. */

import { countModel, permutedModel, simulate, type Simulation } from "../simulation/models/mod.ts";
import type { Model } from "../simulation/models/model.ts";
import { apportion, modelOf } from "./groups.ts";
import { literal } from "./literal.ts";
import { groupsOf, type Settings } from "./settings.ts";

/** A few contacts a pair, in bursts. */
const COUNTS = { scale: 4, dispersion: 0.25 };

export function simulateGroups(settings: Settings): Simulation {
  const labels = runsOf(settings).flatMap(([group, length]) => new Array(length).fill(group));
  return simulate(modelsOf(settings).map(({ model }) => model), labels, variationOf(settings));
}

export function simulationCode(settings: Settings): string {
  return `const models = [
${modelsOf(settings).map(({ code }) => `  ${code},`).join("\n")}
];
const runs = ${literal(runsOf(settings))}; // [group, length]
const order = runs.flatMap(([group, length]) => new Array(length).fill(group));
const truth = gc.simulate(models, order, ${literal(variationOf(settings))});
const nets = truth.networks;`;
}

function modelsOf(settings: Settings): { model: Model; code: string }[] {
  return groupsOf(settings).map((group, n) => {
    let { model, code } = modelOf(group, settings);
    if (group.reorder) {
      const options = { share: group.reorder, seed: settings.seed + 100 * (n - 1) };
      model = permutedModel(model, options);
      code = `gc.permutedModel(${code}, ${literal(options)})`;
    }
    if (!settings.counts) return { model, code };
    return { model: countModel(model, COUNTS), code: `gc.countModel(${code}, ${literal(COUNTS)})` };
  });
}

/** The groups follow one another. States do so once for each visit. */
function runsOf(settings: Settings): [group: number, length: number][] {
  const visits = settings.mode === "states" ? settings.visits : 1;
  const lengths = groupsOf(settings)
    .map(({ size }) => apportion(size, new Array(Math.min(visits, size)).fill(1)));
  return Array.from({ length: visits }).flatMap((_, visit) =>
    lengths.flatMap((own, group): [number, number][] => own[visit] ? [[group, own[visit]]] : [])
  );
}

function variationOf({ volume, activity, persistence, drift, seed }: Settings): object {
  const all = Object.entries({ volume, activity, persistence, drift, seed });
  return Object.fromEntries(all.filter(([, value]) => value > 0));
}
