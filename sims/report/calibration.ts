import * as Plot from "@observablehq/plot";
import { groupBy } from "../../lib/base/group_by.ts";
import { GREY } from "../../lib/plot/colours.ts";
import { type Chart, clusterColour } from "../../lib/plot/mod.ts";
import { compose } from "../../lib/plot/parts/compose.ts";
import {
  balancedColumns,
  centredText,
  drawPanel,
  heading,
  inRows,
} from "../../lib/plot/parts/panel.ts";
import type { Panel } from "../../lib/plot/parts/panel.ts";
import type { Curve } from "../metrics.ts";
import type { Row } from "../study.ts";
import { summariseRows } from "../summaries.ts";

const SIDE = 200, AXIS = 46, GAP = 20;

/** Each setting's curve, and that of all together, against the diagonal that it should follow. */
export function plotCalibration(rows: Row[], title: string, label: string, curve: Curve): Chart {
  const pooled = rows.map((row) => ({ ...row, setting: "All together" }));
  const settings = [...groupBy([...rows, ...pooled], (row) => row.setting).values()];
  const columns = balancedColumns(settings.length, 4);
  const panels = settings.map((own, n) => drawCurve(own, n % columns === 0 ? label : undefined));
  return compose({
    description: `${label}, against ${curve.label}`,
    rows: [...inRows(panels, columns), [
      centredText(curve.label, AXIS, AXIS + columns * (SIDE + GAP) - GAP),
    ]],
    notes: ["The band holds 95% of the shares that exact calibration would give at each point."],
  }, { title, subtitle: curve.subtitle });
}

function drawCurve(rows: Row[], label?: string): Panel {
  const points = summariseRows(rows).sort((a, b) => a.x! - b.x!)
    .map(({ x, mean, count }) => ({ x, mean, ...chanceRange(count, x!) }));
  const scale = { domain: [0, 1], ticks: 5, inset: 4, labelArrow: "none" as const };
  return drawPanel({
    width: (label ? AXIS : 0) + SIDE + GAP,
    height: SIDE + 56,
    marginTop: 30,
    marginRight: GAP,
    marginBottom: 26,
    marginLeft: label ? AXIS : 0,
    x: { ...scale, label: null },
    y: { ...scale, label, labelAnchor: "center", axis: label ? "left" : null },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: GREY, fillOpacity: 0.25 }),
      Plot.line([[0, 0], [1, 1]], { stroke: GREY, strokeDasharray: "4 3" }),
      Plot.line(points, { x: "x", y: "mean", stroke: clusterColour(0), marker: "dot" }),
      heading(rows[0].setting, SIDE + GAP),
    ],
  }, {});
}

/** The central 95% of the share of successes in `count` trials. */
export function chanceRange(count: number, chance: number): { low: number; high: number } {
  if (chance === 0 || chance === 1) return { low: chance, high: chance };
  // The terms are built in logs, since the first underflows when there are many trials.
  let logTerm = count * Math.log1p(-chance), total = 0, low = 0, successes = 0;
  for (; (total += Math.exp(logTerm)) < 0.975; successes++) {
    if (total < 0.025) low = successes + 1;
    logTerm += Math.log((count - successes) / (successes + 1) * chance / (1 - chance));
  }
  return { low: low / count, high: successes / count };
}
