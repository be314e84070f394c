import * as gc from "../../mod.ts";

/** A kind of data, and the analysis that suits it. `fit` is given the count only if `told`. */
export interface Case {
  name: string;
  draw(seed: number): gc.Simulation;
  fit(truth: gc.Simulation, told: boolean): Promise<gc.AnalysisResult>;
}

type Models = (seed: number) => gc.Model[];

function clusters(name: string, models: Models, count: number): Case {
  return {
    name: `${name}, ${count} networks`,
    draw: (seed) => gc.simulateClusters(models(seed), { count, seed }),
    fit: ({ networks, k }, told) => gc.cluster(networks, told ? { k } : {}),
  };
}

function states(name: string, models: Models, count: number): Case {
  return {
    name: `${name}, ${count} steps, states`,
    draw: (seed) => gc.simulateStates(models(seed), { count, stay: 0.9, seed }),
    fit: ({ networks, k }, told) => gc.detectStates(networks, told ? { k } : {}),
  };
}

function changes(name: string, models: Models, lengths: number[]): Case {
  return {
    name: `${name}, ${lengths.reduce((a, b) => a + b)} steps, changes`,
    draw: (seed) => gc.simulateChangepoints(models(seed), { lengths, seed }),
    fit: ({ networks, k }, told) => gc.detectChangepoints(networks, told ? { count: k - 1 } : {}),
  };
}

/** k copies of a model, in which a share of the nodes are reordered. */
function groups(model: gc.Model, k = 1, share = 1): Models {
  return (seed) =>
    Array.from({ length: k }, (_, c) => gc.permutedModel(model, { share, seed: 10 * seed + c }));
}

function blocks(p: number, within: number, between: number, directed = false): gc.Model {
  return gc.blockModel({ p, within, between, directed });
}

const GRAPHON = gc.graphonModel((x, y) => 1 - Math.max(x, y), { p: 25 });

/** One group with independent edges: any pattern or adjustment is a false alarm. */
export const NOISE: Case[] = [
  clusters("graphon", groups(GRAPHON), 20),
  clusters("sparse blocks", groups(blocks(80, 0.08, 0.04)), 40),
  clusters("directed blocks", groups(blocks(25, 0.6, 0.3, true)), 100),
  states("blocks", groups(blocks(30, 0.6, 0.4)), 80),
  changes("blocks", groups(blocks(30, 0.6, 0.4)), [50]),
];

/** Groups that range from hopeless to just clear. */
export const FAINT: Case[] = [
  clusters("blocks", groups(blocks(25, 0.55, 0.45), 2), 30),
  clusters("blocks", groups(blocks(30, 0.575, 0.425), 2), 24),
  clusters("blocks", groups(blocks(40, 0.57, 0.43), 3), 30),
  clusters("graphon", groups(GRAPHON, 2, 0.2), 30),
  clusters("sparse blocks", groups(blocks(70, 0.14, 0.09), 2), 30),
  states("blocks", groups(blocks(30, 0.56, 0.44), 3), 80),
  changes("blocks", groups(blocks(35, 0.55, 0.45), 3), [14, 20, 16]),
];
