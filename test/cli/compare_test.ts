import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { compareGroups, readNetworks } from "../../mod.ts";
import { assertRefused, grasscarp, json, LABELS, testWithFile } from "./helpers.ts";

function writeTables(folder: string): { attributes: string; nodeAttributes: string } {
  const attributes = `${folder}/days.tsv`, nodeAttributes = `${folder}/nodes.tsv`;
  const days = LABELS.map((label, t) => `2024-03-${10 + t}\t${label ? "wet" : "dry"}\t${t % 5}\n`);
  const nodes = LABELS.slice(0, 10).map((_, i) => `n${i}\t${i < 5 ? "<b>left" : "right"}\n`);
  Deno.writeTextFileSync(attributes, `day\tweather\twind\n${days.join("")}`);
  Deno.writeTextFileSync(nodeAttributes, `node\tside\n${nodes.join("")}`);
  return { attributes, nodeAttributes };
}

testWithFile("compare prints and writes what compareGroups finds", async (file, folder) => {
  const tables = writeTables(folder);
  const line = `compare ${file} --undirected --attributes ${tables.attributes} --node-attributes ` +
    `${tables.nodeAttributes} --by weather --covariates wind --subject day --blocks side --permutations 199`;
  const { comparison, findings } = await json(
    `${line} --differences ${folder}/d.csv --methods ${folder}/m.md --report ${folder}/r.html`,
  );
  const expected = await compareGroups(await readNetworks(file, { directed: false, ...tables }), {
    by: "weather",
    covariates: ["wind"],
    subject: "day",
    blocks: "side",
    permutations: 199,
  });
  assertEquals(comparison, expected);
  assertMatch(findings[0], /differ by weather \(dry 8, wet 4\), given wind/);
  assertStringIncludes((await grasscarp(line)).stdout, findings.join("\n"));
  const [rows, methods, page] = ["d.csv", "m.md", "r.html"].map((name) =>
    Deno.readTextFileSync(`${folder}/${name}`)
  );
  assertMatch(rows, /^part,source,target,subnetwork,adjustedPValue,effect,[^]*\nedge,n/);
  assertStringIncludes(methods, "Freedman and Lane");
  assertEquals([page.split("<svg").length - 1, page.includes("<b>left")], [4, false]);
  await assertRefused(`compare ${file}`, 2, "Give --by");
});

testWithFile("--merge-nodes leaves a node for each group", async (file, folder) => {
  const line = `path ${file} --undirected --node-attributes ${writeTables(folder).nodeAttributes}`;
  const { nodes, notices } = await json(`${line} --merge-nodes side --combine mean`);
  assertEquals(nodes, ["<b>left", "right"]);
  assertMatch(notices.join(), /into 2, with the mean/);
  await assertRefused(`${line} --combine sum`, 2, "needs --merge-nodes");
});
