/** How one quantity, a mean weight, goes with the attribute. */
export interface Effect {
  /** The size of the effect given the covariates, in the comparison's `measure`. */
  effect: number;
  /** Student's t, or F for more than two groups. */
  statistic: number;
  /** For two groups, `group` less `against`, given the covariates. For a number, the slope. */
  difference?: number;
  /** The second of two groups, or of more the one with the highest mean. */
  group?: string;
  /** The first of two groups, or of more the one with the lowest mean. */
  against?: string;
  /** The plain mean in `group`, or for a number the mean of all. */
  mean: number;
  /** The plain mean in `against`. */
  otherMean?: number;
}

/** The test of one edge, or of the edges between two blocks of nodes. */
export interface PairTest extends Effect {
  /** The node or block that it leaves. */
  source: string;
  /** The node or block that it enters. */
  target: string;
  /** The family-wise p-value, among all the edges or among all the pairs of blocks. */
  adjustedPValue: number;
}

/** The test of all the edges at one node, whatever the signs of their effects. */
export interface NodeTest {
  /** The node's name. */
  node: string;
  /** The share of variance that the attribute explains, on average over those edges. */
  effect: number;
  /** The family-wise p-value among all the nodes. */
  adjustedPValue: number;
}

/** Connected edges that each pass the threshold. The evidence is for the whole, not for each. */
export interface Subnetwork {
  /** The nodes that it joins. */
  nodes: string[];
  /** Its edges, the clearest first. */
  edges: PairTest[];
  /** The share of variance that the attribute explains, on average over those edges. */
  effect: number;
  /** The family-wise p-value among all the subnetworks. */
  adjustedPValue: number;
}

/** The result of `compareGroups`. Each list has the clearest first. */
export interface GroupComparison {
  /** The p-value against there being no difference of any kind. It combines `tests`. */
  pValue: number;
  /** The p-value for each kind of difference, without a correction for the other kinds. */
  tests: { kind: "edge" | "node" | "subnetwork" | "diffuse" | "volume"; pValue: number }[];
  /** The edges that differ. */
  edges: PairTest[];
  /** The nodes whose edges differ. */
  nodes: NodeTest[];
  /** The subnetworks of two edges or more, as in the network-based statistic. */
  subnetworks: Subnetwork[];
  /** Every pair of blocks whose mean weight varies, if the nodes have blocks. */
  blocks: PairTest[];
  /** How the mean weight over all pairs of nodes differs, if it varies. */
  volume?: Effect;
  /** What `effect` is for a mean weight: Cohen's d, a partial correlation, or partial η². */
  measure: "d" | "r" | "η²";
  /** The attribute that was tested. */
  by: string;
  /** Its values, and the number of subjects or networks with each. A number has none. */
  groups: { name: string; size: number }[];
  /** The attributes that were allowed for. */
  covariates: string[];
  /** What was permuted: networks, whole subjects, each subject's conditions, or series in time. */
  permuted: "networks" | "subjects" | "within subjects" | "time";
  /** How many permutations were drawn. */
  permutations: number;
  /** The |t| or F that an edge must pass to join a subnetwork. */
  threshold: number;
  /** How many edges, nodes, subnetworks and blocks have a family-wise p-value of at most 0.05. */
  differing: Record<"edges" | "nodes" | "subnetworks" | "blocks", number>;
  /** How many edges were tested. */
  edgeCount: number;
  /** Whether edges have a direction. */
  directed: boolean;
  /** A paragraph for a paper's methods section. */
  methods: string;
  /** What was assumed or left out. */
  notices: string[];
}
