import type { Control } from "../core/control.ts";
import { runJob, type RunJobs } from "./jobs.ts";

export function jobRunner(control: Control, _threads?: number): RunJobs {
  return async (jobs) => {
    const answers: number[] = [];
    for (const job of jobs) {
      answers.push(runJob(job));
      if (control.due) await control.pause();
    }
    return answers;
  };
}
