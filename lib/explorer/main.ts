/// <reference lib="dom" />

/** The entry of the bundle. The page runs it, and runs it again as its own worker. */

import { Session } from "./session.ts";
import { drawPage } from "./views/page.tsx";
import { serveRequests } from "./worker.ts";

if (typeof document === "undefined") {
  const request = serveRequests((report) => postMessage(report));
  addEventListener("message", ({ data }) => request(data));
} else {
  new Session(document.currentScript!.textContent!, drawPage);
}
