import type { Steps } from "../../base/steps.ts";
import { kindOfWeights } from "../../analysis/geometry/mod.ts";
import { largestMagnitude } from "../../base/linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";
import { sharesEntries, type Union, unionOf } from "../../networks/union.ts";
import { evenlySpaced, mean } from "../../base/statistics/mod.ts";
import { cellMeans, type Cells, wholeCell } from "./cells.ts";
import { Moments } from "./moments.ts";

/** A network's values x are read as x / scale − offset, and count `weight` times. */
export interface Rescaling {
  scale: number;
  offset: number;
  weight: number;
}

/** Each side's moments as given and, if that was asked for, at one volume. */
export type Versions = Moments[][];

/** How many networks are enough to tell correlations from counts. */
const SAMPLED = 30;

/** Two sets of networks, and the sums over each that compare them. */
export class Comparison {
  /** The entries that are non-zero on either side. */
  readonly entries: Union;
  /** All sums are in this unit, so that squares stay in range. */
  readonly unit: number;
  readonly #members: number[];

  constructor(readonly nets: Networks, readonly sides: number[][]) {
    this.#members = sides.flat();
    const all = this.#members.map((t) => nets.edges(t));
    this.entries = unionOf(all, nets.nodes.length);
    this.unit = all.reduce((most, { weights }) => Math.max(most, largestMagnitude(weights)), 0) ||
      1;
  }

  /** The networks as they are. */
  asGiven(): Rescaling[] {
    return this.nets.ids.map(() => ({ scale: this.unit, offset: 0, weight: 1 }));
  }

  /**
   * The networks at one volume, midway between the sides. Similarities are shifted to one mean.
   * Other weights are scaled, and a network then counts by its volume, as a share of few edges is
   * noisy. There is no answer if one side has no edges.
   */
  *atOneVolume(): Steps<Rescaling[] | undefined> {
    const { nets, sides, unit } = this, cell = wholeCell(nets), p = nets.nodes.length;
    const sample = nets.select(evenlySpaced(nets.count, SAMPLED));
    const shifted = !nets.directed && kindOfWeights(sample) !== "amounts";
    const volumes = new Float64Array(nets.count);
    for (const t of this.#members) {
      const edges = nets.edges(t), weights = shifted ? edges.weights : edges.weights.map(Math.abs);
      volumes[t] = cellMeans(cell, { ...edges, weights }, nets.unobserved(t), p)[0] / unit || 0;
      yield;
    }
    const means = sides.map((side) => mean(side.map((t) => volumes[t]))), middle = mean(means);
    if (!shifted && means.includes(0)) return undefined;
    return Array.from(
      volumes,
      (volume) =>
        shifted
          ? { scale: unit, offset: volume - middle, weight: 1 }
          : { scale: unit * volume / middle, offset: 0, weight: volume / middle },
    );
  }

  /** The moments of the entries. */
  edgeMoments(rescalings: Rescaling[][]): Steps<Versions> {
    const { nets, entries: { sources, targets, placesOf } } = this, size = sources.length;
    let last: Edges | undefined, places: Int32Array;
    return this.#sum(size, rescalings, (t) => {
      const edges = nets.edges(t), { weights } = edges, unknown = nets.unobserved(t);
      const observed = observedTest(unknown, nets.nodes.length);
      if (!sharesEntries(edges, last)) places = placesOf(last = edges);
      return (moments, { scale, offset }) => {
        if (!unknown && offset === 0) {
          for (let e = 0; e < places.length; e++) moments.add(places[e], weights[e] / scale);
          return;
        }
        for (let n = 0, e = 0; n < size; n++) {
          const value = places[e] === n ? weights[e++] / scale : 0;
          if (unknown && !observed(sources[n], targets[n])) moments.miss(n);
          else moments.add(n, sources[n] === targets[n] ? value : value - offset);
        }
      };
    });
  }

  /** The moments of the cells' mean weights. */
  cellMoments(cells: Cells, rescalings: Rescaling[][]): Steps<Versions> {
    const { nets } = this;
    return this.#sum(cells.size, rescalings, (t) => {
      const means = cellMeans(cells, nets.edges(t), nets.unobserved(t), nets.nodes.length);
      return (moments, { scale, offset }) =>
        means.forEach((value, n) =>
          Number.isNaN(value) ? moments.miss(n) : moments.add(n, value / scale - offset)
        );
    });
  }

  /** `read` prepares a network once, to be added under each rescaling. */
  *#sum(
    size: number,
    rescalings: Rescaling[][],
    read: (t: number) => (moments: Moments, rescaling: Rescaling) => void,
  ): Steps<Versions> {
    const versions = rescalings.map(() => this.sides.map(() => new Moments(size)));
    for (const [s, side] of this.sides.entries()) {
      for (const t of side) {
        const add = read(t);
        for (const [v, { [t]: rescaling }] of rescalings.entries()) {
          if (rescaling.weight === 0) continue;
          versions[v][s].begin(rescaling.weight);
          add(versions[v][s], rescaling);
        }
        yield;
      }
    }
    return versions;
  }
}
