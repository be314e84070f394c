import type { Control } from "../core/control.ts";

/** Work that yields where it may be paused. What it yields, if anything, is the share done. */
export type Steps<Result> = Generator<number | void, Result>;

/** Does all the work at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Does the work as a named stage, which reports its progress and obeys the signal. */
export async function runStage<Result>(
  stage: string,
  steps: Steps<Result>,
  control: Control,
): Promise<Result> {
  await control.report(stage, 0);
  let step = steps.next();
  for (let reported = 0; !step.done; step = steps.next()) {
    if (step.value && step.value > reported) await control.report(stage, reported = step.value);
    else if (control.due) await control.pause();
  }
  await control.report(stage, 1);
  return step.value;
}
