/** The playground as a user meets it: served, saved, and in JupyterLab. Run by .ci/browser. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { explore } from "../../../lib/cli/explore.ts";
import { counted } from "../../../lib/base/summary.ts";
import { detectChangepoints, readNetworks, writeNetworks } from "../../../mod.ts";
import { sampleNetworks } from "../../plot/results.ts";
import { checkShownCode, drop, enter, saveAndOpen, temporaryFolder } from "./actions.ts";
import { testAnswer } from "./answer.ts";
import { testOwnData } from "./own_data.ts";
import { testState } from "./state.ts";
import { drag, openBrowser, openLab, ROOT, scores, servePlayground, settled } from "./harness.ts";

/** Takes the signal away and drags λ to both ends, checking the panels against what must follow. */
async function moveSliders(page, view) {
  const panels = () =>
    Promise.all(
      ["#paths", "#tree", "#timeline", "#centroids"].map((id) =>
        view.locator(id).evaluate((panel) => panel.toDataURL?.() ?? panel.innerHTML)
      ),
    );
  await settled(view);
  assertEquals((await scores(view))[0].slice(0, 2), [2, 1]);
  const before = await panels();

  await drag(page, view.getByLabel("Signal"), 0);
  await settled(view);
  assert((await scores(view)).every(([_, ari]) => ari < 0.5), "Groups were found in noise.");
  (await panels()).forEach((panel, n) => assertNotEquals(panel, before[n]));

  for (const [share, clusters] of [[0, 20], [1, 1]]) {
    await drag(page, view.getByLabel("Drag λ"), share);
    await view.locator("#cut", { hasText: new RegExp(`: ${clusters} clusters?$`) }).waitFor();
    await settled(view);
    assertEquals((await scores(view))[0].slice(0, 2), [clusters, 0]);
  }
}

/** Two groups of six networks, whose ids and nodes are markup. */
function hostileNetworks() {
  const labels = [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1];
  const names = labels.map((_, n) => `</script><img src=x onerror="alert(${n})">`);
  return sampleNetworks(labels, { nodes: names, ids: names });
}

/** A MAT-file of one variable, as MATLAB's -v7 would write it. */
function compressedMat(bytes) {
  const packed = deflateSync(bytes.subarray(128));
  const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
  return Uint8Array.from([...bytes.subarray(0, 128), ...tag, ...packed]);
}

async function assertNamesStayText(page) {
  await page.locator("#network-7").click();
  await settled(page);
  assertStringIncludes(
    await page.locator("#about").textContent(),
    '<img src=x onerror="alert(7)">',
  );
  assertEquals(await page.locator("img").count(), 0);
}

Deno.test("the served playground", async (t) => {
  await using folder = await temporaryFolder();
  await using server = await servePlayground();
  await using browser = await openBrowser();
  const { page, errors } = browser;
  const requests = [], text = (id) => page.locator(id).textContent();
  const shown = async () => [await scores(page), await text("#code")];
  page.context().on("request", (request) => requests.push(request.url()));
  const visit = async (fragment) => {
    await page.goto("about:blank");
    await page.goto(`${server.url}#${fragment}`);
    await settled(page);
  };
  await visit("");

  await t.step("redraws as its sliders move", () => moveSliders(page, page));

  await t.step("takes a typed graphon and an edited block matrix", async () => {
    await visit("");
    const [first, second] = await page.locator(".card").all();
    await first.getByLabel("W(x, y)").fill("");
    await first.getByLabel("W(x, y)").pressSequentially("exp(-(x - y)^2 / 0.1)");
    await second.getByLabel("Kind").selectOption("3 × 3 blocks");
    await second.getByLabel("From block 0 to block 2").fill("0.05");
    await second.getByLabel("Size").fill("15");
    await settled(page);
    assertEquals(await second.getByLabel("From block 2 to block 0").inputValue(), "0.05");
    assertEquals(await page.locator("#chips button").allTextContents(), [
      "Cluster 0 (10)",
      "Cluster 1 (15)",
    ]);
    await checkShownCode(page, folder.path);
  });

  await t.step("explains a bad formula, and keeps the last good view", async () => {
    const card = page.locator(".card").first(), before = await shown();
    for (const bad of ["x +", "alert(1)", "<img src=x onerror=alert(1)>", "2", "(".repeat(9999)]) {
      await card.getByLabel("W(x, y)").fill(bad);
      assertMatch(await card.getByRole("alert").textContent(), /^(Cannot read the formula|W is 2)/);
    }
    await settled(page);
    assertEquals(await shown(), before);
    await card.getByLabel("W(x, y)").fill("exp(-(x - y)^2 / 0.1)");
  });

  await t.step("keeps its view in the address, in its TypeScript and in a saved file", async () => {
    await page.getByLabel("Look for").selectOption("states");
    await page.getByLabel("Persistence").fill("0.3");
    await page.getByLabel("Volume").fill("0.2");
    await page.getByLabel("Counts").check();
    await page.getByLabel("Schatten norm").selectOption("Infinity");
    await page.getByLabel("Fusion weights").selectOption("hybrid");
    await settled(page);
    await page.getByLabel("Drag λ").fill("0.8");
    await settled(page);
    await page.locator("#chips button").first().click();
    await settled(page);
    const before = await shown();
    assertMatch(before[1], /countModel[^]*detectStates.*q: Infinity.*hybridWeights[^]*lambda/);
    await checkShownCode(page, folder.path, "--check");
    await page.reload();
    await settled(page);
    assertEquals(await shown(), before);
    await saveAndOpen(page, join(folder.path, "saved.html"));
    assertEquals(await shown(), before);
  });

  await t.step("says what the path is traced on, and passes q only when it is set", async () => {
    await visit("");
    assertMatch(await text("#traced"), /scores/);
    assertStringIncludes(await text("#code"), "gc.cluster(nets);");
    await page.getByLabel("Schatten norm").selectOption("1");
    await settled(page);
    assertMatch(await text("#traced"), /networks, with q = 1/);
    assertStringIncludes(await text("#code"), "gc.cluster(nets, { q: 1 });");
  });

  await t.step("shows what adjusting does, and what the data do not support", async () => {
    await visit("mode=changepoints&k=1&count=80&persistence=0.5");
    assertMatch(await text("#adjusted"), /persistence/);
    assertEquals(await text("#cut"), "1 segment");
    await page.getByLabel("Adjust for other").uncheck();
    await settled(page);
    assertEquals(await text("#adjusted"), "Adjusted for nothing");
    assertNotEquals(await text("#cut"), "1 segment");

    await visit("signal=0&find=2");
    assertEquals(await text("#level-2"), "Answer: 2 clusters (not supported)");
    assertMatch(await text("#headline"), /^2 clusters, which may be noise \(p\s=\s[01]/);
    assertMatch(await text("#support"), /No split/);
    await page.locator("#level-1").click();
    await settled(page);
    assertEquals(await text("#cut"), "1 cluster");
    await checkShownCode(page, folder.path, "--check");
  });

  await t.step("ignores a bad address, and says so", async () => {
    await visit("groups=<img src=x onerror=alert(1)>");
    assertMatch(await text("#warning"), /ignored.*<img/);
    assertEquals(await text("#cut"), "2 clusters");
  });

  await t.step("reads a dropped file, after a broken one, and saves it in the page", async () => {
    await drop(page, "empty.csv", []);
    await page.locator("#failure", { hasText: "empty.csv" }).waitFor();
    const name = '"<b>`${x}.csv.gz', file = join(folder.path, name);
    const plain = join(folder.path, "plain.csv");
    await writeNetworks(plain, hostileNetworks());
    await Deno.writeFile(file, gzipSync(await Deno.readFile(plain)));
    await drop(page, name, await Deno.readFile(file));
    await enter(page, "Other options", "directed: false");
    await settled(page);
    assertEquals(await text("#cut"), "2 clusters");
    await assertNamesStayText(page);
    await checkShownCode(page, folder.path);
    await saveAndOpen(page, join(folder.path, "own.html"));
    assertStringIncludes(await text("#about"), "alert(7)");
  });

  await t.step("reads compressed MAT-files, long tables and Parquet", async () => {
    await visit("");
    const fixture = (name) => join(ROOT, "test/fixtures/formats", name);
    const [mat, long] = ["packed.mat", "long.csv"].map((name) => join(folder.path, name));
    await Deno.writeFile(mat, compressedMat(await Deno.readFile(fixture("logical.mat"))));
    await writeNetworks(long, sampleNetworks([0, 0, 0, 1, 1, 1], { p: 100 }));
    for (const file of [mat, long, fixture("ids_integers.parquet")]) {
      const nets = await readNetworks(file);
      await page.locator("#picker").setInputFiles(file);
      await settled(page);
      assertStringIncludes(await text("#about"), counted(nets.edges(0).weights.length, "edge"));
    }
  });

  await t.step("opens a fit, selects on a click, and fits again", async () => {
    const file = join(folder.path, "fit.html");
    await (await explore(await detectChangepoints(hostileNetworks(), { count: 2 }))).save(file);
    await page.goto(pathToFileURL(file).href);
    await settled(page);
    assertEquals(await text("#cut"), "3 segments");
    await assertNamesStayText(page);
    const { width } = await page.locator("#timeline").boundingBox();
    await page.locator("#timeline").click({ position: { x: width - 30, y: 20 } });
    await page.locator("#about", { hasText: "alert(11)" }).waitFor();
    await page.getByLabel("Fit again").check();
    await settled(page);
    assertEquals(await text("#cut"), "2 segments");
  });

  for (const steps of [testState, testAnswer, testOwnData]) {
    await steps(t, { page, visit, text, folder: folder.path });
  }

  assertEquals(requests.filter((url) => !/^(blob|data|file):/.test(url) && url !== server.url), []);
  assertEquals(errors, []);
});

Deno.test("the playground runs in a cell of JupyterLab, and follows its theme", async () => {
  await using folder = await temporaryFolder();
  await using browser = await openBrowser({ viewport: { width: 1360, height: 1400 } });
  const { page } = browser;
  await using lab = await openLab(page, "5-playground.ipynb", folder.path);

  await page.locator(".jp-CodeCell", { hasText: "await playground(" }).locator(".cm-content")
    .click();
  await page.keyboard.press("Control+Enter");
  const view = page.frameLocator(".jp-OutputArea iframe");
  await moveSliders(page, view);

  await view.getByLabel("Look for").selectOption("states");
  await view.locator("#cut", { hasText: "state" }).waitFor();
  await view.getByRole("button", { name: "Undo" }).click();
  await view.locator("#cut", { hasText: /^λ.*1 cluster$/ }).waitFor();

  await view.locator('html[data-theme="light"]').waitFor();
  await lab.command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await view.locator('html[data-theme="dark"]').waitFor();
});
