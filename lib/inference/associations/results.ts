/** The test of one attribute against the groups. */
export interface Association {
  /** The attribute's name. */
  attribute: string;
  /** How its values were treated. */
  type: "category" | "number";
  /** The size of the association, from 0 to 1. */
  effect: number;
  /**
   * What `effect` is: Cramér's V for a category and the correlation ratio η for a number. Between
   * subjects or recordings it is R, whose square is the explained part of their shares' variance.
   */
  measure: "V" | "η" | "R";
  /** The permutation p-value. */
  pValue: number;
  /** The same after Holm's correction for all the attributes that were tested. */
  adjustedPValue: number;
  /** What was permuted: whole subjects, recordings, single networks, or the series in time. */
  permuted: "subjects" | "recordings" | "networks" | "time";
  /** How many subjects, recordings or networks had a value. */
  count: number;
  /** How many had none, and were left out. */
  missing: number;
}

/** One attribute in one group: a row for each value of a category, and one row for a number. */
export interface AssociationCell {
  /** The attribute's name. */
  attribute: string;
  /** The category's value, or null for a number. */
  value: string | null;
  /** The group. */
  group: number;
  /** How many of its networks have that value, or any number. */
  networks: number;
  /** The share of that value's networks that are in the group. Subjects count equally. */
  share: number | null;
  /** The number's mean over the group's networks. */
  mean: number | null;
  /** Its standard deviation. */
  sd: number | null;
}

/** The result of `associations`. */
export interface Associations {
  /** One test for each attribute, with the smallest p-value first. */
  rows: Association[];
  /** Each tested attribute against the groups. */
  table: AssociationCell[];
  /** The attributes that could not be tested. */
  skipped: { attribute: string; reason: string }[];
  /** The fit's covariates, if it had any. Each test and effect is then given those. */
  covariates?: string[];
  /** What was left out, and where a test has little power. */
  notices: string[];
}
