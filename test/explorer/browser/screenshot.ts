/** Retakes docs/images/playground.png. */

import { join } from "node:path";
import { openBrowser, ROOT, servePlayground, settled } from "./harness.ts";

await using server = await servePlayground();
await using browser = await openBrowser({ viewport: { width: 1280, height: 1400 } });
const { page } = browser;
await page.goto(`${server.url}#mode=states&k=3&count=120&persistence=0.5&signal=0.7`);
await settled(page);
const { y } = await page.locator("#stays").boundingBox();
await page.screenshot({
  path: join(ROOT, "docs/images/playground.png"),
  clip: { x: 0, y: 0, width: 1280, height: y },
});
