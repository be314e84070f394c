import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { findings } from "../../lib/inference/findings.ts";
import {
  htmlPage,
  plotCalendar,
  plotCycle,
  plotTimeline,
  resultBlocks,
} from "../../lib/plot/mod.ts";
import * as gc from "../../mod.ts";
import { days, stretch } from "../inference/monitor/streams.ts";

const nets = days(84, (t, i, j) => t === 30 ? 0.2 : t >= 56 && (i === 3 || j === 3) ? 0.3 : 1);
const fit = await gc.detectChangepoints(nets, { period: "1w" });

Deno.test("the timeline and the calendar mark the unusual networks, and only their own", async () => {
  const anomalies = await gc.anomalies(fit), others = await gc.anomalies(fit, stretch(nets, 80));
  for (const plot of [plotTimeline, plotCalendar]) {
    assertStringIncludes(plot(fit, { anomalies }).svg, "<title>2024-01-31: low volume</title>");
    assertThrows(() => plot(fit, { anomalies: others }), gc.InputError, "these 84 networks");
  }
});

Deno.test("the cycle is drawn by weekday, lower at the weekend, and needs a period", async () => {
  const { svg } = plotCycle(fit),
    [, line] = /aria-label="line".*?<path d="M([^"]*)"/s.exec(
      svg,
    );
  const depths = line.split("L").map((point) => Number(point.split(",")[1]));
  assertEquals(depths.length, 7);
  assert(Math.max(...depths.slice(0, 5)) < Math.min(...depths.slice(5)));
  assertEquals(
    svg.match(/>[MTWFS][a-z]{2}</g).slice(0, 7).join(""),
    ">Mon<>Tue<>Wed<>Thu<>Fri<>Sat<>Sun<",
  );
  const plain = await gc.cluster(stretch(nets, 0, 10));
  assertThrows(() => plotCycle(plain), gc.InputError, "period: 7");
});

Deno.test("a change has one list of nodes, in the findings and the report", async () => {
  const differences = await gc.differences(fit);
  differences.nodes.reverse().forEach((row) => row.distance = 1);
  const named = fit.changes[0].nodes.slice(0, 3).map(({ node }) => node).join(", ");
  assertStringIncludes(findings(fit, { differences }).at(-1), `at nodes ${named} and`);
  const page = htmlPage("Report", resultBlocks(fit, { differences }));
  assert(page.includes("The cycle") && page.includes(": edges") && !page.includes(": nodes"));
});
