import { recordingEnds } from "./recordings.ts";

/**
 * The curves that slow drift is made of: a line and a parabola in each network's place within its
 * recording. Drift cannot be told from changes until they are placed, so the two are fitted together.
 */
export function driftCurves(links: readonly number[]): Float64Array[] {
  const places = new Float64Array(links.length + 1);
  let start = 0;
  for (const end of recordingEnds(links).slice(1)) {
    for (let t = start; t < end; t++) places[t] = (2 * (t - start) + 1) / (end - start) - 1;
    start = end;
  }
  return [places, places.map((x) => 1.5 * x * x - 0.5)];
}
