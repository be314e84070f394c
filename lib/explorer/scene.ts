import type { AnalysisResult, Level } from "../analysis/results.ts";
import { membersOf } from "../base/labels.ts";
import type { Networks } from "../networks/networks.ts";
import { clusterColour } from "../plot/colours.ts";
import { supportedSplits } from "../plot/parts/tree.ts";
import type { ClusterPath } from "../convex/tree.ts";
import type { Outcome } from "./compute.ts";
import { lambdaForClusters, LambdaScale } from "./lambda_scale.ts";
import { MODES } from "./recipes.ts";
import type { View } from "./settings.ts";
import { shadeColour, shadesAt } from "./shades.ts";

/** One grouping of the networks, as every panel shows it. */
export interface Grouping {
  /** The view, less anything in it that this fit lacks. */
  view: View;
  /** Whether this is the analysis's own answer, rather than another level or a cut. */
  isAnswer: boolean;
  labels: number[];
  members: number[][];
  /** The colour of each group. */
  colours: string[];
  /** The penalty of the cut, or else one at which the path has as many groups. */
  lambda: number;
  /** The networks of the selected group, which may be a group of another grouping. */
  selected?: Set<number>;
}

/** An outcome made ready to show. All that is left to choose is the view, which is quick. */
export class Scene {
  readonly fit: AnalysisResult;
  readonly networks: Networks;
  readonly path: ClusterPath;
  readonly scale: LambdaScale;
  /** For each merge of the path, whether one of the fit's levels has that split. */
  readonly supported: boolean[];
  /** What a group is called: "cluster", "segment" or "state". */
  readonly noun: string;

  constructor(readonly outcome: Outcome) {
    const { path, kind, levels = [] } = this.fit = outcome.findings.fit;
    this.path = path;
    this.networks = path.networks;
    this.scale = new LambdaScale(path.merges);
    this.supported = supportedSplits(path.merges, levels);
    this.noun = MODES[kind].noun;
  }

  /** "State 2". */
  nameOf(label: number): string {
    return `${this.noun[0].toUpperCase()}${this.noun.slice(1)} ${label}`;
  }

  grouping({ lambda, level, network, group, groupOf }: View): Grouping {
    const { path, fit, networks: { count } } = this, isCut = lambda !== undefined;
    const other = isCut ? undefined : this.#otherLevel(level),
      labels = this.#labels({ lambda, level });
    const members = membersOf(labels), shades = isCut && shadesAt(path, lambda);
    const selected = (groupOf ? membersOf(this.#labels(groupOf)) : members)[group!];
    return {
      view: {
        lambda,
        level: other?.k,
        network: network! < count ? network : undefined,
        ...selected && { group, groupOf },
      },
      isAnswer: labels === fit.labels,
      labels,
      members,
      colours: members.map(([t], label) => shades ? shadeColour(shades[t]) : clusterColour(label)),
      lambda: lambda ?? lambdaForClusters(path.merges, count, members.length),
      selected: selected && new Set(selected),
    };
  }

  #otherLevel(level?: number): Level | undefined {
    return this.fit.levels?.find(({ k }) => k === level && k !== this.fit.k);
  }

  #labels({ lambda, level }: View): number[] {
    return lambda === undefined
      ? (this.#otherLevel(level) ?? this.fit).labels
      : this.path.labels({ lambda });
  }
}

/** Whether a group holds any of the selected networks. With no selection, none does. */
export function holdsSelected({ members, selected }: Grouping, label: number): boolean {
  return selected !== undefined && members[label].some((t) => selected.has(t));
}

/** The largest of some groups, in order of label. */
export function largestGroups(
  { members }: Grouping,
  most: number,
  labels = [...members.keys()],
): number[] {
  const bySize = labels.toSorted((a, b) => members[b].length - members[a].length);
  return bySize.slice(0, most).sort((a, b) => a - b);
}
