/** What a user does with the page, and checks that several tests share. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { assert, assertEquals } from "@std/assert";
import { membersOf } from "../../../lib/base/labels.ts";
import { ROOT, scores, settled } from "./harness.ts";

/** Runs the page's TypeScript, and compares what it prints with the page. */
export async function checkShownCode(page, folder, ...flags) {
  await Deno.writeTextFile(join(folder, "view.ts"), await page.locator("#code").textContent());
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-RWq", ...flags, "--config", join(ROOT, "deno.json"), "view.ts"],
    cwd: folder,
    env: { NO_COLOR: "1" },
    stderr: "inherit",
  }).output();
  assert(success, "The page's TypeScript failed.");
  const lines = new TextDecoder().decode(stdout).split("\n");
  const table = lines.filter((line) => /^│ +\d/.test(line))
    .map((line) => line.split("│").slice(3, 6).map(Number))
    .map(([k, ari, error]) => [k, Number(ari.toFixed(2)), Number(error.toFixed(3))]);
  assertEquals(table, (await scores(page)).filter((row) => row.length === 3));
  const sizes = membersOf(lines[0].split(" ").slice(1).map(Number)).map(({ length }) => length);
  for (const chip of await page.locator("#chips button").allTextContents()) {
    const [label, size] = chip.match(/\d+/g).map(Number);
    assertEquals(size, sizes[label]);
  }
}

/** Drops a file on the page, as from a file manager. */
export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...bytes]]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function saveAndOpen(page, file) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save" }).click();
  await (await download).saveAs(file);
  await page.goto(pathToFileURL(file).href);
  await settled(page);
}

export async function temporaryFolder() {
  const path = await Deno.makeTempDir();
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}

/** Types in a line of text, and presses Enter. */
export async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** Presses a button, and gives the path of the file that comes. */
export async function downloaded(page, name) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name, exact: true }).click();
  return await (await download).path();
}

/** Waits for the page to give up, and gives its reason. */
export async function failure(page) {
  await page.locator('#results.failed[aria-busy="false"]').waitFor();
  return await page.locator("#failure").textContent();
}
