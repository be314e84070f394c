/** Retakes docs/images/playground.png. */

import { join } from "node:path";
import { openBrowser, ROOT, servePlayground, settled } from "./harness.ts";

await using server = await servePlayground();
await using browser = await openBrowser({ viewport: { width: 1280, height: 1100 } });
const { page } = browser;
await page.goto(server.url);
await settled(page);
const { y } = await page.locator("#source").boundingBox();
await page.screenshot({
  path: join(ROOT, "docs/images/playground.png"),
  clip: { x: 0, y: 0, width: 1280, height: y },
});
