import type { Progress } from "../base/control.ts";
import { compute, SIMULATION, type Source } from "./compute.ts";
import { type Preview, previewOf } from "./data/preview.ts";
import { infer, type Inferred, withoutModel } from "./findings.ts";
import { postable } from "./postable.ts";
import type { Settings } from "./settings.ts";
import { failureText } from "./wording.ts";

/** What the page asks for. Each request overtakes the last, and one without settings only does that. */
export interface Request {
  id: number;
  source?: Source;
  settings?: Settings;
}

/** News of a request. It ends with `inferred`, or with `failure`. */
export interface Report {
  id: number;
  progress?: Progress;
  preview?: Preview;
  /** An `Outcome`, made postable. */
  outcome?: unknown;
  inferred?: Inferred;
  failure?: string;
}

/** An overtaken fit may finish within this time, so that a dragged slider redraws as it moves. */
const PATIENCE_IN_MILLISECONDS = 400;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/** Makes the worker's listener, which computes one request at a time: always the latest. */
export function serveRequests(send: (report: Report) => void): (request: Request) => Promise<void> {
  let waiting: Request | undefined, source = SIMULATION, busy = false;

  async function run(id: number, settings: Settings): Promise<void> {
    const stop = new AbortController(),
      report = (news: Omit<Report, "id">) => send({ id, ...news });
    let reported = performance.now(), patientUntil = reported + PATIENCE_IN_MILLISECONDS;
    const watch = setInterval(
      () => waiting && performance.now() > patientUntil && stop.abort(),
      20,
    );
    const onProgress = (progress: Progress): void => {
      if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
      reported = performance.now();
      report({ progress });
    };
    const control = { signal: stop.signal, onProgress };
    try {
      if (source.kind === "files") report({ preview: await previewOf(source, settings) });
      const outcome = await compute(settings, source, control);
      report({ outcome: postable({ ...outcome, findings: withoutModel(outcome.findings) }) });
      patientUntil = 0;
      await letRequestsIn();
      if (!waiting) {
        report({
          inferred: outcome.findings.inferred ?? await infer(outcome.findings.fit, control),
        });
      }
    } catch (error) {
      await letRequestsIn();
      if (!waiting) report({ failure: failureText(error) });
    } finally {
      clearInterval(watch);
    }
  }

  return async (request) => {
    waiting = request;
    source = request.source ?? source;
    if (busy) return;
    busy = true;
    while (waiting) {
      await letRequestsIn();
      const { id, settings } = waiting;
      waiting = undefined;
      if (settings) await run(id, settings);
    }
    busy = false;
  };
}

function letRequestsIn(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}
