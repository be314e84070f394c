import { type Job, runJob } from "../jobs.ts";
import { findStudy } from "../studies/mod.ts";
import type { Row } from "../study.ts";

export type Reply = { rows: Row[] } | { failure: string };

const scope = self as unknown as {
  onmessage(event: MessageEvent<Job>): void;
  postMessage(reply: Reply): void;
};

scope.onmessage = async ({ data: job }) => {
  try {
    scope.postMessage({ rows: await runJob(findStudy(job.study), job) });
  } catch (error) {
    scope.postMessage({ failure: (error as Error).stack ?? String(error) });
  }
};
