import type { Adjustment } from "../adjust/mod.ts";
import { abridged, counted } from "../core/summary.ts";
import type { Networks } from "../networks/networks.ts";

export function adjustmentNotices(descriptions: string[], asked?: readonly Adjustment[]): string[] {
  if (descriptions.length === 0) return [];
  const list = new Intl.ListFormat("en").format(descriptions);
  return [`Adjusted for ${list}.${asked ? "" : " To choose for yourself, set adjustFor."}`];
}

export function outlierNotices({ ids }: Networks, outliers: number[]): string[] {
  if (outliers.length === 0) return [];
  const names = abridged(outliers.map((t) => ids[t]), 6);
  return [`Found ${counted(outliers.length, "outlier")}, unlike every other network: ${names}.`];
}
