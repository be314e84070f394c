/** The page says what the command line says, and hands out the same files. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { BlobReader, TextWriter, ZipReader } from "@zip.js/zip.js";
import { DEFAULTS } from "../../../lib/explorer/settings.ts";
import { simulateGroups } from "../../../lib/explorer/simulation.ts";
import { findings } from "../../../lib/inference/findings.ts";
import { htmlPage } from "../../../lib/plot/mod.ts";
import * as gc from "../../../mod.ts";
import { downloaded } from "./actions.ts";

export async function testAnswer(t, { page, visit, text, folder }) {
  const desktop = page.viewportSize(), phone = { width: 390, height: 664 };
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

  await t.step("has the answer, its p-value and the rivals on a phone's first screen", async () => {
    await page.setViewportSize(phone);
    await visit("");
    assertMatch(await text("#headline"), /^2 clusters, unlikely to be noise \(p\s[=<]\s0\.0/);
    const { y, height } = await page.locator("#scores").boundingBox();
    assert(y + height < phone.height);
    assertEquals([await page.locator("#scores tbody tr").count(), await overflow()], [4, 0]);
    await page.setViewportSize(desktop);
  });

  await t.step("gives the library's sentences, labels and rows", async () => {
    const fit = await gc.cluster(simulateGroups(DEFAULTS).networks), file = join(folder, "own.csv");
    const made = {
      significance: await gc.significance(fit),
      differences: await gc.differences(fit),
    };
    const start = (sentence) => sentence.slice(0, 40);
    assertEquals(
      (await page.locator("#findings li").allTextContents()).map(start),
      findings(fit, made).map(start),
    );
    // Engines may differ in the last digits of a probability or a score.
    const read = (path) =>
      Deno.readTextFileSync(path).replace(
        /-?\d+(\.\d+|(?=e))(e-?\d+)?/g,
        (x) => `${+(+x).toFixed(3)}`,
      );
    await gc.writeLabels(file, fit);
    assertEquals(read(await downloaded(page, "Labels")), read(file));
    await gc.writeRows(file, gc.networkRows(fit));
    assertEquals(read(await downloaded(page, "Rows")), read(file));
  });

  await t.step("takes the mean network out of the centroids", async () => {
    const before = await page.locator("#centroids").innerHTML();
    await page.getByLabel("Take out the mean").check();
    await page.locator("#centroids", { hasText: "Difference from the mean network" }).waitFor();
    assertNotEquals(await page.locator("#centroids").innerHTML(), before);
  });

  await t.step(
    "hands out figures, and a report that can be read on a phone and in print",
    async () => {
      await visit("mode=states&k=3&count=30");
      const zip = new ZipReader(
        new BlobReader(new Blob([await Deno.readFile(await downloaded(page, "Figures"))])),
        { useWebWorkers: false },
      );
      const figures = await Promise.all(
        (await zip.getEntries()).map((entry) => entry.getData(new TextWriter())),
      );
      const report = await Deno.readTextFile(await downloaded(page, "Report")),
        file = join(folder, "report.html");
      assert(figures.length > 5 && figures.every((svg) => report.includes(svg.slice(0, 400))));

      const command = /<pre>.*<\/pre>/.exec(
        htmlPage("", [{ code: "grasscarp --flag ".repeat(30) }]),
      );
      await Deno.writeTextFile(file, report.replace("</body>", `${command}</body>`));
      await page.setViewportSize(phone);
      await page.goto(pathToFileURL(file).href);
      const sizes = await page.locator("svg text").evaluateAll((all) =>
        all.filter((text) => text.getBoundingClientRect().width > 0)
          .map((text) =>
            parseFloat(getComputedStyle(text).fontSize) * text.ownerSVGElement.getScreenCTM().a
          )
      );
      assert(
        sizes.length > 50 && Math.min(...sizes) > 8.5,
        `Text of ${Math.min(...sizes)} pixels.`,
      );
      assertEquals(await overflow(), 0);
      await page.emulateMedia({ media: "print" });
      assertEquals(
        await page.locator("pre").evaluate((pre) => pre.scrollWidth - pre.clientWidth),
        0,
      );
      const breaks = await page.locator("h2, h3, p:has(+ figure)").evaluateAll((all) =>
        all.map((own) => getComputedStyle(own).breakAfter)
      );
      assertEquals([[...new Set(breaks)], await page.locator("svg:visible").count()], [
        ["avoid"],
        figures.length,
      ]);
      await page.emulateMedia({ media: null });
      await page.setViewportSize(desktop);
    },
  );
}
