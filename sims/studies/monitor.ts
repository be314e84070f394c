import { seededRandom } from "../../lib/base/random.ts";
import { countModel, monitor, type MonitorOptions, simulate } from "../../mod.ts";
import type { SimulationOptions } from "../../mod.ts";
import type { OwnMetric } from "../metrics.ts";
import { blocks, type Family, modelsOf, nthSeed, permuted } from "../populations.ts";
import type { AnyMethod, Setting, Study } from "../study.ts";

const P = 24, BASELINE = 84, QUIET = 250, ONSET = 30, LONGEST_DELAY = 50;

interface Stream {
  family: Family;
  variation?: SimulationOptions;
  /** Whether two networks in seven have a pattern of their own, and half the volume. */
  weekly?: boolean;
  /** The share of networks that are drawn from the other model, one at a time. */
  odd?: number;
}

const counts = (family: Family, scale = 2): Family => (group, seed) =>
  countModel(family(group, seed), { scale, dispersion: 0.25, hubs: 0.5 });

const STREAMS: Record<string, Stream> = {
  "Independent edges": { family: blocks(P, 0.6, 0.4) },
  "Edges persist": { family: blocks(P, 0.7, 0.3), variation: { persistence: 0.6 } },
  "Volume and activity vary": {
    family: counts(blocks(P, 0.75, 0.35)),
    variation: { volume: 0.5, activity: 0.3 },
  },
  "A weekly cycle": { family: counts(blocks(P, 0.75, 0.35)), weekly: true },
  "Sparse, and a third of the nodes move": {
    family: permuted(blocks(3 * P, 0.1, 0.01)(0, 1), 1 / 3),
  },
  "One network in 50 is odd": { family: blocks(P, 0.7, 0.3), odd: 0.02 },
};

/** A label changes at each alarm. */
function watching(options: MonitorOptions): AnyMethod {
  return async (nets) => {
    const all = [...nets.ids.keys()],
      watch = await monitor(nets.select(all.slice(0, BASELINE)), options);
    const alarms = await watch.update(nets.select(all.slice(BASELINE)));
    return all.map((t) => alarms.filter(({ index }) => BASELINE + index <= t).length);
  };
}

function settingsOf(lengths: number[]): Setting[] {
  const labels = lengths.flatMap((length, label) => new Array<number>(length).fill(label));
  return Object.entries(STREAMS).map(([name, { family, variation, weekly, odd = 0 }]) => ({
    name,
    methods: methodsFor(weekly ? { period: 7 } : {}),
    draw(seed) {
      const random = seededRandom(nthSeed(seed, 3)), models = modelsOf(family, 2, seed);
      if (weekly) models.push(counts(blocks(P, 0.75, 0.35), 1)(1, nthSeed(seed, 2)));
      let wasOdd = false;
      const drawn = labels.map((label, t) => {
        wasOdd = !wasOdd && random() < odd;
        return weekly && t % 7 > 4 ? 2 : wasOdd ? 1 - label : label;
      });
      const { networks, centroids } = simulate(models, drawn, { ...variation, seed });
      const k = lengths.length;
      return { networks, labels, k, centroids: centroids.select([...lengths.keys()]) };
    },
  }));
}

function methodsFor(options: MonitorOptions): Study["methods"] {
  return {
    "grasscarp": watching({ ...options, falseAlarmEvery: 1000 }),
    "One false alarm in 100": watching({ ...options, falseAlarmEvery: 100 }),
  };
}

const falseAlarms: OwnMetric = {
  name: "falseAlarms",
  label: "Alarms in 1,000 networks",
  score: ({ labels }) => 1000 * labels.at(-1)! / QUIET,
  lowerIsBetter: true,
  digits: 1,
};

const delay: OwnMetric = {
  name: "delay",
  label: `Networks from the change to the alarm (at most ${LONGEST_DELAY})`,
  score: ({ labels }) =>
    labels.slice(BASELINE + ONSET).filter((label) => label === labels[BASELINE + ONSET - 1]).length,
  lowerIsBetter: true,
  digits: 1,
};

const DESIGN =
  `monitor() learns from ${BASELINE} networks, and is set to one false alarm in 1,000.`;
const SHARED = { methods: methodsFor({}), variants: true, replicates: { default: 4, full: 100 } };

export const monitorQuiet: Study = {
  name: "monitor-quiet",
  methodLabels: { grasscarp: "monitor" },
  title: "False alarms of the monitor",
  description:
    `${DESIGN} It then watches ${QUIET} with no lasting change. It keeps its promise if ` +
    "it raises at most 1 alarm in 1,000 networks, or 10 in the other column.",
  settings: settingsOf([BASELINE + QUIET]),
  metrics: [falseAlarms],
  ...SHARED,
};

export const monitorDelay: Study = {
  name: "monitor-delay",
  methodLabels: { grasscarp: "monitor" },
  title: "The monitor's delay",
  description:
    `${DESIGN} The model changes ${ONSET} networks later. A delay of 1 is an alarm at the ` +
    "second network of the change, the soonest that tells it from one odd network.",
  settings: settingsOf([BASELINE + ONSET, LONGEST_DELAY]),
  metrics: [delay],
  ...SHARED,
};
