import * as Plot from "@observablehq/plot";
import { mean } from "simple-statistics";
import type { AnalysisResult } from "../analysis/results.ts";
import { InputError } from "../base/errors.ts";
import { groupBy } from "../base/group_by.ts";
import { oneOf, rule, TEXT } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { type Occupancy, occupancy, type OccupancyOptions } from "../inference/mod.ts";
import { attributeNames, type Attributes } from "../networks/attributes.ts";
import type { Chart } from "./chart.ts";
import { groupColours, INK } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { categoriesOf, isQuantity, valuesOf } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_DOTS } from "./parts/crowds.ts";
import { checkResult, firstPanels, namesOfGroups, networksOf } from "./parts/groups.ts";
import { balancedColumns, centredText, drawPanel, heading, inRows } from "./parts/panel.ts";
import { formatNumber, shortenAll, widest } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotOccupancy}. */
export interface OccupancyChartOptions extends GroupChartOptions, OccupancyOptions {
  /** The figure to draw. The default is "share". */
  measure?: "share" | "meanDwell" | "visits";
  /** The attribute of the subjects to draw it against: a category, or a number such as age. */
  by?: string;
}

/** Where the subjects lie along the horizontal axis. */
interface Across {
  /** The place of each row, or null if its value is unknown. */
  places: (number | null)[];
  /** The names of the categories at 0, 1 and so on. A quantity has none. */
  names?: string[];
}

const ACTION = "plot the occupancy";
const LABELS = {
  share: "Share of the time",
  meanDwell: "Mean visit, in networks",
  visits: "Number of visits",
};
const MARGIN = 44, GAP = 12, GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * A panel for each state, with a dot for each subject: its share of the time, mean dwell time or
 * number of visits, against an attribute such as diagnosis.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotOccupancy } from "@grasscarp/grasscarp/plot";
 *
 * const weights = [1, 1.1, 0.9, 5, 1.2, 5.2, 4.9, 5.1];
 * const nets = gc.networks(weights.map((w) => [[0, w], [w, 0]]), {
 *   sequences: weights.map((_, t) => t < 4 ? "sub-1" : "sub-2"),
 *   attributes: weights.map((_, t) => ({ group: t < 4 ? "control" : "patient" })),
 * });
 * console.log(plotOccupancy(await gc.detectStates(nets, { k: 2 }), { by: "group" }));
 * ```
 */
export function plotOccupancy(fit: AnalysisResult, options: OccupancyChartOptions = {}): Chart {
  checkResult(ACTION, fit, networksOf(fit), "the result of detectStates");
  const { subjects } = occupancy(fit, { subject: options?.subject });
  const known = subjectAttributes(fit, subjects);
  checkChartOptions(ACTION, options, {
    ...groupRules(fit.k),
    measure: oneOf("share", "meanDwell", "visits"),
    by: known.length > 0
      ? oneOf(...known)
      : rule("left out, since no attribute is constant within each subject", () => false),
    subject: TEXT,
  });
  if (subjects.length === 0) {
    throw new InputError(
      `Cannot ${ACTION}: the networks have no subjects or recordings. Name their attribute with ` +
        "subject, or see occupancy(fit).states.",
    );
  }
  const { measure = "share", by } = options, { places, names } = across(subjects, by);
  const points = subjects.flatMap((row, n) => {
    const x = places[n], y = row[measure];
    const jitter = names ? 0.5 * ((Math.floor(n / fit.k) * GOLDEN + 0.5) % 1 - 0.5) : 0;
    return x === null || y === null
      ? []
      : [{ x, y, jitter, state: row.state, subject: row.subject }];
  });
  const top = points.reduce((most, { y }) => Math.max(most, y), 0) || 1;
  const extent = Float64Array.from(places.filter((x) => x !== null)).sort();

  const { shown, notes } = firstPanels(fit.centroids), width = innerWidth(options, DEFAULT_WIDTH);
  const columns = balancedColumns(
    shown.length,
    Math.max(1, Math.min(6, Math.floor((width - MARGIN) / 80))),
  );
  const side = (width - MARGIN) / columns - GAP, lines = inRows(shown, columns);
  const ticks = shortenAll(names ?? [], 90), tickWidth = widest(ticks, Infinity);
  const upright = (tickWidth + 4) * ticks.length < side,
    marginBottom = upright ? 24 : tickWidth + 14;
  const colours = groupColours(fit.k, options.color), states = namesOfGroups(fit, fit.k, options);
  const rows = lines.map((line) =>
    line.map((state, column) => {
      const own = points.filter((point) => point.state === state),
        indent = column === 0 ? MARGIN : 0;
      const means = [...groupBy(names ? own : [], ({ x }) => x)]
        .map(([x, members]) => ({
          x1: x - 0.35,
          x2: x + 0.35,
          y: mean(members.map(({ y }) => y)),
        }));
      return drawPanel({
        width: indent + side + GAP,
        height: (layoutHeight(options) ?? 190 * lines.length) / lines.length + marginBottom,
        marginTop: 26,
        marginRight: GAP,
        marginBottom,
        marginLeft: indent,
        x: names
          ? {
            domain: [-0.5, names.length - 0.5],
            ticks: [...names.keys()].filter((n) => n % Math.ceil(13 * names.length / side) === 0),
            tickFormat: (n: number) => ticks[n],
            tickRotate: upright ? 0 : -90,
            tickSize: 0,
            label: null,
          }
          : {
            domain: [extent[0], extent.at(-1)!],
            inset: 10,
            ticks: side / 50,
            tickFormat: formatNumber,
            label: null,
          },
        y: {
          domain: [0, top],
          inset: 6,
          axis: column === 0 ? "left" : null,
          ticks: measure === "visits" ? Math.min(4, top) : 4,
          tickFormat: measure === "share" ? "%" : formatNumber,
          tickSize: 0,
          label: null,
        },
        marks: [
          Plot.gridY({ ticks: measure === "visits" ? Math.min(4, top) : 4 }),
          Plot.frame({ strokeOpacity: 0.2 }),
          Plot.dot(own, {
            x: ({ x, jitter }) => x + jitter,
            y: "y",
            r: own.length > 100 ? 2 : 3,
            fill: colours[state],
            fillOpacity: 0.8,
            title: "subject",
            render: CROWDED_DOTS,
          }),
          Plot.ruleY(means, { x1: "x1", x2: "x2", y: "y", stroke: INK, strokeWidth: 1.5 }),
          heading(states[state], side, colours[state]),
        ],
      }, options);
    })
  );
  notes.push(
    `Each dot is one of ${subjects.length / fit.k} subjects${
      names ? ", and a line is their mean" : ""
    }.`,
  );
  if (subjects.some((row) => row[measure] === null)) {
    notes.push("A subject who never enters a state has no dot there.");
  }
  const unknown = places.filter((x) => x === null).length / fit.k;
  if (unknown > 0) notes.push(`Left out: ${counted(unknown, "subject")} with no ${by}.`);
  return compose({
    description: `${LABELS[measure]} of each subject${by ? `, by ${by}` : ""}`,
    rows: [
      [centredText(LABELS[measure], MARGIN, width)],
      ...rows,
      ...by ? [[centredText(by, MARGIN, width)]] : [],
    ],
    notes,
  }, options);
}

/** The networks' attributes that are constant within each subject. */
export function subjectAttributes(fit: AnalysisResult, subjects: Occupancy["subjects"]): string[] {
  const names = attributeNames(networksOf(fit).attributes ?? []);
  return names.filter((name) => subjects.length > 0 && Object.hasOwn(subjects[0], name));
}

function across(subjects: Occupancy["subjects"], by?: string): Across {
  if (by === undefined) return { places: subjects.map(() => 0), names: [""] };
  // A name that the rows use for a figure of their own is kept with this ending.
  const column = Object.hasOwn(subjects[0], `${by}_attribute`) ? `${by}_attribute` : by;
  const values = valuesOf(column, subjects as Attributes[]);
  if (isQuantity(values)) return { places: values as (number | null)[] };
  const { labels, entries } = categoriesOf(values);
  return { places: labels, names: entries.map(({ name }) => name) };
}
