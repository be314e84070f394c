import type { Random } from "../../base/random.ts";
import { counted } from "../../base/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import { periodOf } from "../associations/period.ts";
import { freeShuffle, seriesShuffle } from "../associations/shuffles.ts";
import { constantWithin, FEWEST_SUBJECTS, setsOf } from "../../analysis/subjects.ts";
import type { GroupComparison } from "./results.ts";

/** The observations of a comparison, and which of them may be exchanged. */
export interface Units {
  permuted: GroupComparison["permuted"];
  /** The networks whose mean is each observation. */
  members: number[][];
  /** The sets of observations that are exchanged. Each set has a mean of its own. */
  strata: number[][];
  notices: string[];
}

/** The attribute in each network: a number, or the code of a category. */
export interface Attribute {
  values: Float64Array;
  categories?: number;
}

/**
 * A subject's networks with one value of the attribute are one observation. Only a series that
 * cannot be summed up so keeps its networks, and is shifted in time.
 */
export function unitsOf(nets: Networks, owners: string[] | undefined, attribute: Attribute): Units {
  const { ids, times, overlap, sequences } = nets, values = [...attribute.values];
  const isSeries = Boolean(times ?? sequences) || overlap !== undefined;
  const whose = new Set(owners).size > 1
    ? owners!
    : sequences ?? ids.map((_, t) => isSeries ? 0 : t);
  const within = (keys: readonly unknown[] = []) =>
    setsOf(whose.map((owner, t) => JSON.stringify([owner, keys[t]])));
  const subjects = within(), recordings = within(sequences);
  if (constantWithin(subjects, values)) {
    const permuted = subjects.length < ids.length ? "subjects" : "networks";
    return { permuted, members: subjects, strata: [[...subjects.keys()]], notices: [] };
  }
  const inTime = isSeries && !constantWithin(recordings, values) &&
    (!attribute.categories || subjects.length < FEWEST_SUBJECTS);
  const sets = inTime ? recordings : subjects;
  const parts = sets.filter((set) => !constantWithin([set], values)).map((set) =>
    inTime
      ? set.map((t) => [t])
      : setsOf(set.map((t) => values[t])).map((part) => part.map((n) => set[n]))
  );
  const idle = sets.length - parts.length, noun = inTime ? "recording" : "subject";
  let next = 0;
  return {
    permuted: inTime ? "time" : "within subjects",
    members: parts.flat(),
    strata: parts.map((own) => own.map(() => next++)),
    notices: idle === 0 ? [] : [
      `The comparison is within ${noun}s, so it leaves out the ${counted(idle, noun)} of ` +
      `${sets.length} with only one value.`,
    ],
  };
}

/** Draws, for each observation, the one whose attribute and covariates it takes. */
export function shuffler(
  { permuted, members, strata }: Units,
  attribute: Attribute,
): (random: Random) => Int32Array {
  const values = Float64Array.from(members, ([t]) => attribute.values[t]),
    order = new Int32Array(members.length);
  const shuffles = strata.map((stratum) => {
    if (permuted !== "time") return freeShuffle(stratum);
    const middle = stratum.reduce((sum, u) => sum + values[u], 0) / stratum.length;
    const labels = Array.from(
      values,
      (value) => attribute.categories ? value : Number(value > middle),
    );
    return seriesShuffle(stratum, labels, periodOf({ ...attribute, values }, stratum));
  });
  return (random) => {
    strata.forEach((stratum, s) => order.set(shuffles[s](random), stratum[0]));
    return order;
  };
}
