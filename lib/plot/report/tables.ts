/** The tables of a report. */

import type { ChangepointResult, Level } from "../../analysis/results.ts";
import { intervalText, isNoiseless, placeText } from "../../analysis/summary.ts";
import { groupBy } from "../../base/group_by.ts";
import { membersOf } from "../../base/labels.ts";
import { argmax } from "../../base/statistics/mod.ts";
import { abridged } from "../../base/summary.ts";
import type { Associations, Differences, Occupancy } from "../../inference/mod.ts";
import { pValueText } from "../../inference/sentences.ts";
import { doubtsOf } from "../parts/doubt.ts";
import { groupNoun } from "../parts/groups.ts";
import { formatNumber } from "../parts/text.ts";
import { type Table, table } from "../table.ts";
import type { Report } from "./report.ts";

/** The most doubtful networks, or values of one attribute, that a table lists. */
export const MOST_LISTED = 20;

function nameOf({ groupNames }: Pick<Report, "groupNames">, label: number): string | number {
  return groupNames?.[label] ?? label;
}

export function changeTable(
  { changes, networks }: ChangepointResult,
  { significance }: Report,
): Table {
  const pValues = new Map(significance?.changes?.map(({ index, pValue }) => [index, pValue]));
  return table(changes.map((change) => {
    const { index, interval, strength, nodes, edges } = change;
    return {
      "First network after": placeText(networks, index),
      ...interval && { "95% interval": intervalText(networks, interval) },
      ...pValues.has(index) && { "p": pValueText(pValues.get(index)!) },
      "Strength": isNoiseless(change) ? "no noise to measure by" : strength,
      "Nodes that changed most": nodes.slice(0, 5).map(({ node }) => node).join(", "),
      "Edges that changed most": edges.slice(0, 3).map(({ source, target, before, after }) =>
        `${source}–${target} (${formatNumber(before)} to ${formatNumber(after)})`
      ).join(", "),
    };
  }));
}

export function levelTable(noun: string, levels: Level[]): Table {
  return table(levels.map(({ k, lifetime, steadiness }) => ({
    [`Number of ${noun}s`]: k,
    "Lifetime": lifetime?.toFixed(2) ?? "",
    "Steadiness": steadiness!.toFixed(2),
  })));
}

/** A series' members are listed as stretches. */
export function memberTable(
  report: Pick<Report, "groupNames"> & { result: Pick<Report["result"], "labels" | "networks"> },
  inTime: boolean,
): Table {
  const { result } = report, { networks } = result, { ids, sequences } = networks;
  const stretches = (members: number[]) => {
    const follows = (n: number) =>
      members[n] === members[n - 1] + 1 && sequences?.[members[n]] === sequences?.[members[n - 1]];
    const starts = [...members.keys()].filter((n) => !follows(n));
    return starts.map((n, s) =>
      intervalText(networks, [members[n], members[(starts[s + 1] ?? members.length) - 1]])
    );
  };
  return table(
    membersOf(result.labels).map((members, label) => ({
      [groupNoun(result)]: nameOf(report, label),
      "Size": members.length,
      "Networks": inTime ? abridged(stretches(members)) : abridged(members.map((t) => ids[t]), 40),
    })),
  );
}

/** The most doubtful networks, and the group that each would otherwise be in. */
export function doubtTable(report: Report): Table {
  const { result } = report, { labels, probabilities = [], networks } = result;
  const doubts = doubtsOf(result), own = (t: number) => probabilities[t][labels[t]];
  const doubtful = [...labels.keys()].filter((t) => doubts[t]).sort((s, t) => own(s) - own(t));
  return table(
    doubtful.slice(0, MOST_LISTED).map((t) => {
      const others = probabilities[t].with(labels[t], -1), next = argmax(others);
      return {
        "Network": networks.ids[t],
        [groupNoun(result)]: nameOf(report, labels[t]),
        "Probability": own(t).toFixed(3),
        "Or else": nameOf(report, next),
        "With probability": others[next].toFixed(3),
      };
    }),
  );
}

export function associationTable({ rows }: Associations): Table {
  return table(rows.map((row) => ({
    "Attribute": row.attribute,
    "Effect": `${row.measure} = ${row.effect.toFixed(2)}`,
    "p": pValueText(row.pValue),
    "p, corrected": pValueText(row.adjustedPValue),
    "Permuted": row.permuted,
    "Known": row.count,
    "Missing": row.missing,
  })));
}

/** One attribute against the groups: counts of a category, or the mean of a number. */
export function crossTable(report: Report, attribute: string): Table {
  const cells = report.associations!.table.filter((cell) => cell.attribute === attribute);
  const columns = [...groupBy(cells, ({ value }) => value)].slice(0, MOST_LISTED);
  const groups = [...new Set(cells.map(({ group }) => group))].sort((a, b) => a - b);
  return {
    columns: [
      groupNoun(report.result),
      ...columns.map(([value]) => value === null ? `${attribute}: mean ± SD` : value),
    ],
    rows: groups.map((group) => [
      nameOf(report, group),
      ...columns.map(([value, own]) => {
        const cell = own.find((cell) => cell.group === group);
        if (value !== null) return cell?.networks ?? 0;
        return [cell?.mean, cell?.sd].flatMap((x) => typeof x === "number" ? formatNumber(x) : [])
          .join(" ± ");
      }),
    ]),
  };
}

export function blockTable({ nodeBlocks }: Differences, nodes: string[]): Table {
  const members = groupBy([...nodes.keys()], (node) => nodeBlocks[node]);
  return table(
    [...members].flatMap(([block, own]) =>
      block === null ? [] : [{
        "Block": block,
        "Size": own.length,
        "Nodes": abridged(own.map((node) => nodes[node])),
      }]
    ),
  );
}

export function occupancyTable(report: Report, { states }: Occupancy): Table {
  const { dated } = report.result.networks;
  return table(states.map(({ state, share, visits, meanDwell, meanDwellTime }) => ({
    "State": nameOf(report, state),
    "Share of the time": `${(100 * share).toFixed(1)}%`,
    "Visits": visits,
    "Mean visit, in networks": meanDwell ?? "",
    ...typeof meanDwellTime === "number" &&
      { "Mean visit, in time": dated ? duration(meanDwellTime) : meanDwellTime },
  })));
}

const UNITS = [["days", 86_400], ["hours", 3600], ["minutes", 60], ["seconds", 1]] as const;

function duration(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds >= 2 * length) ?? UNITS[3];
  return `${formatNumber(seconds / length)} ${unit}`;
}
