import { compute, type Outcome, SIMULATION, type Source } from "./compute.ts";
import type { Progress } from "../core/control.ts";
import type { Settings } from "./settings.ts";

/** What the page asks for. The source is sent only with the first request. */
export interface Request {
  settings: Settings;
  source?: Source;
}

/** What the worker tells the page. `stale` marks an outcome that a newer request has overtaken. */
export type Report =
  | { progress: Progress }
  | { outcome: Outcome; stale: boolean }
  | { failure: string };

/** An overtaken run may finish within this time, so that a dragged slider redraws as it moves. */
const PATIENCE_IN_MILLISECONDS = 400;

/** Makes the worker's listener, which computes one request at a time: always the latest. */
export function serveRequests(report: (report: Report) => void): (request: Request) => void {
  let waiting: Settings | undefined, source = SIMULATION, busy = false;

  async function run(settings: Settings): Promise<void> {
    const stop = new AbortController(), start = performance.now();
    const watch = setInterval(() => {
      if (waiting && performance.now() - start > PATIENCE_IN_MILLISECONDS) stop.abort();
    }, 20);
    try {
      const onProgress = (progress: Progress): void => report({ progress });
      const outcome = await compute(settings, source, { signal: stop.signal, onProgress });
      await letRequestsIn();
      report({ outcome, stale: waiting !== undefined });
    } catch (error) {
      await letRequestsIn();
      if (!waiting) report({ failure: (error as Error).message });
    } finally {
      clearInterval(watch);
    }
  }

  return async (request) => {
    waiting = request.settings;
    source = request.source ?? source;
    if (busy) return;
    busy = true;
    while (waiting) {
      await letRequestsIn();
      const next = waiting;
      waiting = undefined;
      await run(next);
    }
    busy = false;
  };
}

function letRequestsIn(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}
