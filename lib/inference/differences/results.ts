/** One quantity in two sets of networks. Means are weights per observed pair of nodes. */
export interface Contrast {
  /** Its mean in the group, in the units of the data. */
  mean: number;
  /** Its mean in the networks that the group is compared with. */
  otherMean: number;
  /** The first mean less the second. */
  difference: number;
  /** Cohen's d: the difference over the pooled standard deviation between networks. */
  effect: number;
  /** Cohen's d once all networks have one volume. Present when that was adjusted for. */
  adjustedEffect?: number;
}

/** How the edges at one node differ. */
export interface NodeDifference extends Contrast {
  /** The node's name. */
  node: string;
  /** The block that it is in, if any. */
  block: string | null;
  /**
   * The distance between its mean edges on the two sides, each in standard deviations of all the
   * networks, less what noise adds. It also finds a node that changes partners and keeps its total.
   */
  distance: number;
}

/** How one edge differs. */
export interface EdgeDifference extends Contrast {
  /** The node that it leaves. */
  source: string;
  /** The node that it enters. */
  target: string;
}

/** How the edges between two blocks of nodes, or within one, differ. */
export interface BlockDifference extends Contrast {
  /** The block that they leave. */
  source: string;
  /** The block that they enter. */
  target: string;
}

/** The result of `differences`. Each list has the largest first, after any adjustment. */
export interface Differences {
  /** The group that is described. */
  group: number;
  /** The groups that it is compared with, taken together. */
  against: number[];
  /** The numbers of networks on the two sides. */
  sizes: [group: number, against: number];
  /** How the mean weight over all pairs of nodes differs. */
  volume: Contrast;
  /** The share of the squared difference that volume alone explains, if it was adjusted for. */
  volumeShare?: number;
  /** The nodes that differ most, by `distance`. */
  nodes: NodeDifference[];
  /** The edges that differ most. */
  edges: EdgeDifference[];
  /** Every pair of blocks that has edges and that both sides observed. */
  blocks: BlockDifference[];
  /** The block of each node, in the order of `nets.nodes`. */
  nodeBlocks: (string | null)[];
  /** Whether the blocks were found from these differences, rather than known before. */
  blocksFound: boolean;
  /** How to read the figures. */
  notices: string[];
}
