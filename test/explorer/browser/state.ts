/** The page never loses what the user typed or chose. */

import { join } from "node:path";
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { checkShownCode, failure, saveAndOpen } from "./actions.ts";
import { settled } from "./harness.ts";

export async function testState(t, { page, visit, text, folder }) {
  const card = (n) => page.locator(".card").nth(n), formula = (n) => card(n).getByLabel("W(x, y)");
  const code = async () => (await settled(page), text("#code"));
  const values = (label) =>
    page.locator(".card").getByLabel(label).evaluateAll((all) => all.map(({ value }) => value));
  const retype = async (input, typed) => {
    await input.selectText();
    await input.pressSequentially(typed);
  };

  await t.step("accepts an asymmetric formula once Directed is ticked", async () => {
    await visit("");
    await retype(formula(0), "x*(1-y)");
    assertMatch(await card(0).getByRole("alert").textContent(), /Directed/);
    await page.getByLabel("Directed").check();
    assertEquals([await formula(0).inputValue(), await card(0).getByRole("alert").count()], [
      "x*(1-y)",
      0,
    ]);
    assertStringIncludes(await code(), "x * (1 - y), { p: 25, directed: true }");
  });

  await t.step(
    "keeps the old model while a faulty one is typed over it, also on a reload",
    async () => {
      await retype(formula(0), "x*y");
      const before = await code();
      await retype(formula(0), "0.9*exp(-abs(x-z))");
      assertMatch(await card(0).getByRole("alert").textContent(), /no variable "z"/);
      assertEquals(await code(), before);
      await page.getByRole("button", { name: "Save" }).click();
      await page.locator("#warning", { hasText: "Not saved: a model has an error" }).waitFor();
      await page.reload();
      assertEquals([await code(), await formula(0).inputValue()], [before, "0.9*exp(-abs(x-z))"]);
    },
  );

  await t.step("goes back through its views, and back from a Reset", async () => {
    await visit("");
    const views = [await code()];
    for (
      const act of [
        () => page.getByLabel("Seed").fill("2"),
        () => page.getByLabel("Counts").check(),
        () => formula(1).fill("x*y"),
        () => page.getByRole("button", { name: "Reset" }).click(),
      ]
    ) views.push((await act(), await code()));
    for (const view of views.toReversed().slice(1)) {
      await page.goBack();
      assertEquals(await code(), view);
    }
    await page.getByRole("button", { name: "Redo" }).click();
    await page.waitForURL(/seed=2/);
    assertEquals(await code(), views[1]);
  });

  await t.step("brings typed models back with the groups, and with the kind", async () => {
    await visit("k=3");
    await formula(2).fill("x*y");
    await card(1).getByLabel("Kind").selectOption("3 × 3 blocks");
    await card(1).getByLabel("From block 2 to block 2").fill("0.95");
    const before = await code();
    for (const k of ["2", "3"]) await page.getByLabel("True groups").fill(k);
    for (const kind of ["2 × 2 blocks", "Graphon", "3 × 3 blocks"]) {
      await card(1).getByLabel("Kind").selectOption(kind);
    }
    for (const kind of ["1 × 1 blocks", "Graphon"]) {
      await card(2).getByLabel("Kind").selectOption(kind);
    }
    assertEquals(await code(), before);
  });

  await t.step("keeps sizes in proportion, and simulates those on show", async () => {
    await visit("");
    await formula(1).fill("x*y");
    for (let step = 0; step < 20; step++) await page.getByLabel("Networks, T").press("ArrowRight");
    assertEquals(await values("Size"), ["20", "20"]);
    for (const n of [0, 1]) await card(n).getByLabel("Size").fill(`${3 + n}`);
    assertMatch(await text("#sizes"), /add up to 7/);
    await card(0).getByLabel("Size").fill("30");
    assertStringIncludes(await code(), "runs = [[0, 30], [1, 4]]");
  });

  await t.step("keeps the same networks selected in every panel as λ moves", async () => {
    await visit("mode=states&k=3&count=30&find=3");
    await page.locator("#chips button").last().click();
    await settled(page);
    const selection = async () => [
      await text("#about"),
      await page.locator("#selected").innerHTML(),
      await page.locator("#networks button").evaluateAll((all) => all.map(({ title }) => title)),
    ];
    const names = () =>
      page.locator("#centroids text", { hasText: /^(State|True) \d/ }).allTextContents();
    const before = await selection();
    assertEquals([before[2].length, await names()], [10, ["State 2"]]);
    await page.getByLabel("Drag λ").fill("0");
    await settled(page);
    assertEquals(await selection(), before);
    assertEquals(await names(), before[2].slice(0, 6).map((id) => `State ${id}`));
    await page.reload();
    await settled(page);
    assertEquals(await selection(), before);
    await checkShownCode(page, folder);
  });

  await t.step("shows the new answer when a setting changes, after Play or during it", async () => {
    await visit("");
    await page.getByLabel("Drag λ").fill("0.98");
    await page.getByRole("button", { name: "Play" }).click();
    await page.locator("#cut", { hasText: ": 1 cluster" }).waitFor();
    await page.getByRole("button", { name: "Play" }).waitFor();
    await page.getByLabel("Signal").fill("0.9");
    await settled(page);
    assertEquals(await text("#cut"), "2 clusters");
    await page.getByRole("button", { name: "Play" }).click();
    await page.locator("#cut", { hasText: "λ" }).waitFor();
    await page.getByLabel("Signal").fill("1");
    await settled(page);
    assertEquals([await text("#cut"), await text("#play")], ["2 clusters", "Play"]);
  });

  await t.step("saves what the controls show, during a fit and after an error", async () => {
    await visit("count=150");
    await page.getByLabel("Fusion weights").selectOption("uniform");
    assertMatch(await failure(page), /Choose adaptive weights/);
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save" }).click();
    assertMatch(
      await Deno.readTextFile(await (await download).path()),
      /data-options="[^"]*weights=uniform/,
    );

    await visit("");
    const before = await code();
    // Both happen before the worker can answer.
    const saving = page.waitForEvent("download");
    await page.evaluate(() => {
      document.getElementById("counts").click();
      document.querySelector("footer button").click();
    });
    assertMatch(await Deno.readTextFile(await (await saving).path()), /data-options="counts=true"/);
    await saveAndOpen(page, join(folder, "counts.html"));
    assertNotEquals(await code(), before);
    assert(await page.getByLabel("Counts").isChecked());
  });

  await t.step("finds as many changes as are asked for", async () => {
    await visit("mode=changepoints&count=40");
    await page.getByLabel("How many changes").selectOption("4");
    assertStringIncludes(await code(), "{ count: 4 }");
    assertEquals(await page.locator("#changes tbody tr").count(), 4);
  });
}
