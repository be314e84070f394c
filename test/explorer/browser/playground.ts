/** The playground as a user meets it: served, saved, and in JupyterLab. Run by .ci/browser. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { drag, openBrowser, openLab, ROOT, scores, servePlayground, settled } from "./harness.ts";

/** Takes the signal away and drags λ to both ends, checking the panels against what must follow. */
async function moveSliders(page, view) {
  const panels = () =>
    Promise.all(["#paths", "#tree", "#centroids"].map((id) => view.locator(id).innerHTML()));
  await settled(view);
  assertEquals((await scores(view))[0].slice(0, 2), [2, 1]);
  const before = await panels();

  await drag(page, view.getByLabel("Signal"), 0);
  await settled(view);
  assert((await scores(view)).every(([_, ari]) => ari < 0.5), "Groups were found in noise.");
  (await panels()).forEach((panel, n) => assertNotEquals(panel, before[n]));

  for (const [share, clusters] of [[0, 20], [1, 1]]) {
    await drag(page, view.getByLabel("Drag λ"), share);
    await view.getByText(new RegExp(`: ${clusters} clusters?$`)).waitFor();
    assertEquals((await scores(view))[0].slice(0, 2), [clusters, 0]);
  }
}

/** Runs the page's TypeScript, and gives the numbers in the table that it prints. */
async function runShownCode(page, folder) {
  await Deno.writeTextFile(join(folder, "view.ts"), await page.locator("#code").textContent());
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-RW", "--config", join(ROOT, "deno.json"), "view.ts"],
    cwd: folder,
    env: { NO_COLOR: "1" },
    stderr: "inherit",
  }).output();
  assert(success, "The page's TypeScript failed.");
  return new TextDecoder().decode(stdout).split("\n").filter((line) => /^│ +\d/.test(line))
    .map((line) => line.split("│").slice(3, 6).map(Number))
    .map(([k, ari, error]) => [k, Number(ari.toFixed(2)), Number(error.toFixed(3))]);
}

async function temporaryFolder() {
  const path = await Deno.makeTempDir();
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}

Deno.test("the served playground", async (t) => {
  await using folder = await temporaryFolder();
  await using server = await servePlayground();
  await using browser = await openBrowser();
  const { page, errors } = browser;
  await page.goto(server.url);

  await t.step("redraws as its sliders move", () => moveSliders(page, page));

  await t.step("shows TypeScript that gives the same scores", async () => {
    await page.getByLabel("Model").selectOption("blocks");
    await page.getByLabel("Signal").fill("0.6");
    await page.getByLabel("True groups", { exact: true }).fill("3");
    await page.getByLabel("Schatten norm").selectOption("Infinity");
    await page.getByLabel("Fusion weights").selectOption("hybrid");
    await settled(page);
    await page.getByLabel("Drag λ").fill("0.6");
    await page.evaluate(() => new Promise(requestAnimationFrame));
    assertMatch(await page.locator("#code").textContent(), /k = 3, q = Infinity[^]*hybridWeights/);
    assertEquals(await runShownCode(page, folder.path), await scores(page));
  });

  await t.step("saves a file that opens offline at the same view", async () => {
    const shown = async () => [await scores(page), await page.locator("#code").textContent()];
    const before = await shown(), file = join(folder.path, "saved.html");
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save" }).click();
    await (await download).saveAs(file);
    await page.context().setOffline(true);
    await page.goto(pathToFileURL(file).href);
    await settled(page);
    assertEquals(await shown(), before);
  });

  assertEquals(errors, []);
});

Deno.test("the playground runs in a cell of JupyterLab, and follows its theme", async () => {
  await using folder = await temporaryFolder();
  await using browser = await openBrowser({ viewport: { width: 1360, height: 1400 } });
  const { page } = browser;
  await using lab = await openLab(page, "5-playground.ipynb", folder.path);

  await lab.command("notebook:clear-all-cell-outputs");
  await page.locator(".jp-OutputArea iframe").waitFor({ state: "detached" });
  await page.locator(".jp-CodeCell", { hasText: "await playground(" }).locator(".cm-content")
    .click();
  await page.keyboard.press("Control+Enter");
  const view = page.frameLocator(".jp-OutputArea iframe");
  await moveSliders(page, view);

  await view.locator('html[data-theme="light"]').waitFor();
  await lab.command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await view.locator('html[data-theme="dark"]').waitFor();
});
