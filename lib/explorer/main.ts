/// <reference lib="dom" />

/** The entry of the bundle. The page runs it, and runs it again as its own worker. */

import { App } from "./app.ts";
import { serveRequests } from "./worker.ts";

if (typeof document === "undefined") {
  const request = serveRequests((report) => postMessage(report));
  addEventListener("message", ({ data }) => request(data));
} else {
  new App(document.currentScript!.textContent!);
}
