import { correlationModel, countModel, simulateSignals } from "../mod.ts";
import { simulateChangepoints, simulateClusters, simulateStates } from "../mod.ts";
import type { Model, Simulation, SimulationOptions } from "../mod.ts";
import { blocks, type Family, modelsOf, permuted } from "./populations.ts";
import * as fix from "./rivals/corrections.ts";
import { after, type Remedy, thinned } from "./rivals/informed.ts";
import type { Task, Truth } from "./study.ts";

/** A population that varies as real ones do. It can be drawn with groups or without. */
export interface Scenario {
  name: string;
  task: Task;
  family: Family;
  /** How many groups it has, when it has any. */
  k: number;
  simulate(models: Model[], seed: number): Simulation;
  /** What a rival who knew of the variation might do, by name. */
  remedies: Record<string, Remedy>;
}

export function drawOf({ task, family, simulate }: Scenario, k: number): (seed: number) => Truth {
  return (seed) => {
    const { networks, labels, centroids } = simulate(modelsOf(family, k, seed), seed);
    // A short recording may never visit one of its states.
    return { task, networks, labels, centroids, k: new Set(labels).size };
  };
}

type Design = Pick<Scenario, "task" | "k" | "simulate">;

function twoClusters(count: number, variation: SimulationOptions = {}): Design {
  return {
    task: "clusters",
    k: 2,
    simulate: (models, seed) => simulateClusters(models, { count, ...variation, seed }),
  };
}

function twoChanges(variation: SimulationOptions): Design {
  return {
    task: "changepoints",
    k: 3,
    simulate(models, seed) {
      const lengths = models.length === 1 ? [60] : [16, 24, 20];
      return simulateChangepoints(models, { lengths, ...variation, seed });
    },
  };
}

function threeStates(variation: SimulationOptions): Design {
  return {
    task: "states",
    k: 3,
    simulate: (models, seed) => simulateStates(models, { count: 80, ...variation, seed }),
  };
}

const WINDOWS = { window: 40, step: 10 }, APART = WINDOWS.window / WINDOWS.step;

function windowed(subjects: number, length: number): Design {
  return {
    task: "states",
    k: 3,
    simulate: (models, seed) =>
      simulateSignals(models, { subjects, length, stay: 0.993, seed }).windows(WINDOWS),
  };
}

const DISPERSION = 0.25, BUSY = { volume: 0.6, activity: 0.4 };
const contacts: Family = (group, seed) =>
  countModel(blocks(30, 0.7, 0.35)(group, seed), { scale: 2, dispersion: DISPERSION, hubs: 0.5 });

const innovations = { innovations: after(fix.innovations) };
const residuals = { "Pearson residuals": after(fix.pearsonResiduals(DISPERSION), fix.unitLength) };
const centring = after(fix.doubleCentring, fix.unitLength);
const bySubject = after(fix.doubleCentring, fix.unitLength, fix.subjectCentring);

export const SCENARIOS: Scenario[] = [
  {
    name: "Persistence: changes",
    ...twoChanges({ persistence: 0.8 }),
    family: blocks(30, 0.7, 0.3),
    remedies: innovations,
  },
  {
    name: "Persistence: states",
    ...threeStates({ persistence: 0.6 }),
    family: blocks(30, 0.7, 0.3),
    remedies: innovations,
  },
  {
    name: "Drift: changes",
    ...twoChanges({ drift: 0.4 }),
    family: blocks(30, 0.62, 0.38),
    remedies: {
      "entries detrended": after(fix.entryDetrending),
      "pattern detrended": after(fix.patternDetrending),
    },
  },
  {
    name: "Counts: clusters",
    ...twoClusters(30, BUSY),
    family: contacts,
    remedies: residuals,
  },
  {
    name: "Counts: changes",
    ...twoChanges(BUSY),
    family: contacts,
    remedies: residuals,
  },
  {
    name: "Correlations: clusters",
    ...twoClusters(36),
    family: permuted(correlationModel({ p: 30 }), 0.2),
    remedies: { centring },
  },
  {
    name: "Windows: states",
    ...windowed(1, 1000),
    family: permuted(correlationModel({ p: 20 }), 0.6),
    remedies: { centring, "centring, thinning": thinned(APART, centring) },
  },
  {
    name: "Windows of 4 subjects",
    ...windowed(4, 400),
    family: permuted(correlationModel({ p: 20 }), 0.6),
    remedies: {
      "centring, thinning": thinned(APART, centring),
      "centring by subject, thinning": thinned(APART, bySubject),
      centring,
    },
  },
];
