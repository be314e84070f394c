import { membersOf } from "../core/labels.ts";
import { Networks } from "../networks/networks.ts";
import { clusterColour } from "../plot/colours.ts";
import { supportedSplits } from "../plot/parts/tree.ts";
import { ClusterPath } from "../solver/tree.ts";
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
}

/** An outcome made ready to show. All that is left to choose is the view, which is quick. */
export class Scene {
  readonly networks: Networks;
  readonly path: ClusterPath;
  readonly scale: LambdaScale;
  /** For each merge of the path, whether the data support that split. */
  readonly supported: boolean[];
  /** What a group is called: "cluster", "segment" or "state". */
  readonly noun: string;
  /** The number of groups in the analysis's answer. */
  readonly k: number;

  constructor(readonly outcome: Outcome) {
    const { networks, merges, pathSettings, mode, labels, levels } = outcome.findings;
    this.networks = new Networks(networks);
    this.path = new ClusterPath(this.networks, merges, pathSettings);
    this.scale = new LambdaScale(merges);
    this.supported = supportedSplits(merges, levels);
    this.noun = MODES[mode].noun;
    this.k = new Set(labels).size;
  }

  /** "State 2". */
  nameOf(label: number): string {
    return `${this.noun[0].toUpperCase()}${this.noun.slice(1)} ${label}`;
  }

  grouping({ lambda, level, network, group }: View): Grouping {
    const { path, outcome: { findings }, networks: { count } } = this, isCut = lambda !== undefined;
    const other = findings.levels.find(({ k }) => !isCut && k === level && k !== this.k);
    const labels = isCut ? path.labels({ lambda }) : (other ?? findings).labels;
    const members = membersOf(labels), shades = isCut && shadesAt(path, lambda);
    const below = (index: number | undefined, end: number) => index! < end ? index : undefined;
    return {
      view: {
        lambda,
        level: other?.k,
        network: below(network, count),
        group: below(group, members.length),
      },
      isAnswer: !isCut && !other,
      labels,
      members,
      colours: members.map(([t], label) => shades ? shadeColour(shades[t]) : clusterColour(label)),
      lambda: lambda ?? lambdaForClusters(path.merges, count, members.length),
    };
  }
}

/** The labels of the largest groups, in order of label. */
export function largestGroups({ members }: Grouping, most: number): number[] {
  const bySize = [...members.keys()].sort((a, b) => members[b].length - members[a].length);
  return bySize.slice(0, most).sort((a, b) => a - b);
}
