import type { Summary } from "../../mod.ts";

export function withMargin({ count, mean, high }: Summary, digits: number): string {
  return fixed(mean, digits) + (count > 1 ? ` ± ${fixed(high - mean, digits)}` : "");
}

/** Goes through Number, so that a mean just below 0 does not print as −0.00. */
export function fixed(value: number, digits: number): string {
  return Number(value.toFixed(digits)).toFixed(digits).replace("-", "−");
}
