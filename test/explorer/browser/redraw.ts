/** Prints how long the playground takes from a slider's move to the next painted frame. */

import { median } from "simple-statistics";
import { openBrowser, servePlayground, settled } from "./harness.ts";

const MOVES = 15;

/** Runs in the page. */
async function timeMove([id, value]) {
  const frame = () => new Promise(requestAnimationFrame);
  const slider = document.getElementById(id), start = performance.now();
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  // While λ moves, only the panels that follow it are drawn.
  const busy = () => id !== "lambda" && document.getElementById("results").ariaBusy === "true";
  do await frame(); while (busy());
  await new Promise((resume) => setTimeout(resume));
  return performance.now() - start;
}

async function report(name, id, valueAt) {
  const times = [];
  for (let n = 0; n < MOVES; n++) times.push(await page.evaluate(timeMove, [id, valueAt(n)]));
  await settled(page);
  const [typical, worst] = [median(times), Math.max(...times)].map(Math.round);
  console.log(`${name}: median ${typical} ms, slowest ${worst} ms, of ${MOVES} moves`);
}

await using server = await servePlayground();
await using browser = await openBrowser();
const { page } = browser;
for (const count of [20, 1000]) {
  await page.goto("about:blank");
  await page.goto(`${server.url}#count=${count}`);
  await settled(page);
  await report(`${count} networks, a new seed`, "seed", (n) => n + 2);
  await report(`${count} networks, a new λ`, "lambda", (n) => n / MOVES);
}
