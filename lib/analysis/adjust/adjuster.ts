import type { Steps } from "../../base/steps.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Transform } from "../../networks/stage.ts";

/** A kind of variation that an analysis can look past. */
export type Adjustment = "volume" | "activity" | "persistence" | "recordings" | "drift";

/** A stage that measures one kind of variation, and takes it out. */
export interface Adjuster<Learned extends { needed: boolean } = { needed: boolean }>
  extends Transform<Learned> {
  name: Adjustment;
  /** Unless it is `forced`, it may stop measuring once it knows that it is not needed. */
  fit(nets: Networks, forced?: boolean): Steps<Learned>;
  /** Completes "Adjusted for …". */
  describe(learned: Learned): string;
  /** What it does to the volumes that the geometry set aside. */
  applyToVolumes?(learned: Learned, volumes: Float64Array, nets: Networks): Float64Array;
}
