/** Points to be fitted by Gaussian groups. Their noise has unit variance, and they may vary more. */
export interface Observations {
  /** One array for each coordinate. */
  axes: readonly Float64Array[];
  /** Curves on which the coordinates may depend in the same way in every group. */
  covariates?: readonly Float64Array[];
  /** Points that take no part in the fit. */
  excluded?: { has(t: number): boolean };
  /** The time weights, if the points are a series. */
  links?: readonly number[];
  /** How many neighbouring points hold as much information as one independent point. */
  memory?: number;
  /** Whether the first axis is of another kind, so that its variance differs from group to group. */
  firstApart?: boolean;
}

/** Observations laid out for fitting: one row a point, covariates first, and centred. */
export class Sample {
  readonly count: number;
  readonly dimension: number;
  readonly width: number;
  readonly values: Float64Array;
  /** 1 for a point that is fitted, and 0 for one that is excluded. */
  readonly weights: Float64Array;
  /** The number of points that are fitted. */
  readonly size: number;
  /** The lower triangle of the rows' sums of squares and products. */
  readonly scatter: Float64Array;
  readonly links?: readonly number[];
  readonly memory: number;

  constructor(readonly observations: Observations, count: number = observations.axes[0].length) {
    const { axes, covariates = [], excluded, links, memory = 1 } = observations;
    const columns = [...covariates, ...axes], width = columns.length;
    const weights = new Float64Array(count).map((_, t) => excluded?.has(t) ? 0 : 1);
    const values = new Float64Array(count * width), scatter = new Float64Array(width * width);
    this.size = weights.reduce((a, b) => a + b);
    columns.forEach((column, a) => {
      let mean = 0;
      for (let t = 0; t < count; t++) mean += weights[t] * column[t] / this.size;
      for (let t = 0; t < count; t++) values[t * width + a] = column[t] - mean;
    });
    for (let t = 0, row = 0; t < count; t++, row += width) {
      for (let a = 0; a < width && weights[t]; a++) {
        for (let b = 0; b <= a; b++) scatter[a * width + b] += values[row + a] * values[row + b];
      }
    }
    this.count = count;
    this.dimension = axes.length;
    this.width = width;
    this.values = values;
    this.weights = weights;
    this.scatter = scatter;
    this.links = links;
    this.memory = memory;
  }

  /** The number of independent points that the sample is worth. */
  get effectiveSize(): number {
    return this.size / this.memory;
  }
}
