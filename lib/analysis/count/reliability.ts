import { type Scores, TUNING } from "../../patterns/mod.ts";

/**
 * The chance that the patterns which tell k groups apart are real. A pattern that was fitted to noise
 * separates its groups as cleanly as a real one, so the scores alone would be too sure.
 */
export function reliability({ evidence }: Scores, dimension: number): number {
  const used = evidence.slice(0, dimension);
  const chances = used.map((odds) =>
    1 / (1 + Math.exp((TUNING.evenOdds - odds) / TUNING.oddsScale))
  );
  return chances.reduce((a, b) => a + b, 0) / used.length || 0;
}
