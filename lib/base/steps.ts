import type { Control } from "./control.ts";

/** A long computation that yields wherever it can be paused, with the share done if it knows. */
export type Steps<Result> = Generator<number | void, Result>;

/** Runs a computation to its end, without a pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs a computation as one stage of a call that reports its progress and can be stopped. */
export async function runStage<Result>(
  stage: string,
  steps: Steps<Result>,
  control: Control,
): Promise<Result> {
  let done = 0;
  await control.report(stage, done);
  for (;;) {
    const step = steps.next();
    if (step.done) return control.report(stage, 1).then(() => step.value);
    if (step.value && step.value > done) await control.report(stage, done = step.value);
    else if (control.due) await control.report(stage, done);
  }
}
