import { type Job, runJob } from "../jobs.ts";
import { findStudy } from "../studies/mod.ts";
import type { Row } from "../study.ts";
import { fingerprint } from "./fingerprint.ts";

export type Reply = { rows: Row[]; code: string } | { failure: string };

/** Taken once the imports have loaded, so it shows an edit that came after the run began. */
const code = fingerprint();

const scope = self as unknown as {
  onmessage(event: MessageEvent<Job>): void;
  postMessage(reply: Reply): void;
};

scope.onmessage = async ({ data: job }) => {
  try {
    scope.postMessage({ rows: await runJob(findStudy(job.study), job), code });
  } catch (error) {
    scope.postMessage({ failure: (error as Error).stack ?? String(error) });
  }
};
