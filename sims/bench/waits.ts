import type { AnalysisOptions, Networks } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { answer, CHANGES, showProblem, STATES, SUBJECTS, type Task } from "./tasks.ts";
import { showTime, timed } from "./timing.ts";

/** When to abort, as shares of the whole call's time. */
const ABORTS = [0.05, 0.2, 0.4, 0.6];

export const waits: Benchmark = {
  title: "The longest waits in a call, with the stage last reported",
  header: ["Problem", "Whole call", "Between reports", "Between yields", "To obey an abort"],
  rows: {
    clusters: measure(SUBJECTS, 2000),
    changepoints: measure(CHANGES, 10_000),
    states: measure(STATES, 10_000),
    plain: measure(STATES, 1000, { plain: true }),
  },
};

/** The longest time from one event to the next. */
class LongestWait {
  #last = performance.now();
  #stage = "the start";
  #longest = { seconds: 0, stage: this.#stage };

  mark(stage: string): void {
    const now = performance.now(), seconds = (now - this.#last) / 1000;
    if (seconds > this.#longest.seconds) this.#longest = { seconds, stage: this.#stage };
    [this.#last, this.#stage] = [now, stage];
  }

  finish(): string {
    this.mark("");
    return `${showTime(this.#longest.seconds)} (${this.#longest.stage})`;
  }
}

/** A signal can fire only when the call yields to the event loop, so a timer watches for that. */
function measure(task: Task, count: number, options: AnalysisOptions = {}) {
  return async (scaled: Scaled): Promise<string[]> => {
    const draw = (): Networks => task.draw(scaled(count)).networks, nets = draw();
    const reports = new LongestWait(), yields = new LongestWait();
    let stage = "the start";
    const timer = setInterval(() => yields.mark(stage), 1);
    const { seconds } = await timed(() =>
      answer(task, nets, { ...options, onProgress: (now) => reports.mark(stage = now.stage) })
    ).finally(() => clearInterval(timer));
    const longest = [reports.finish(), yields.finish()], delays = [];
    for (const share of ABORTS) {
      delays.push(await abortDelay(task, draw(), options, share * seconds));
    }
    const problem = showProblem(task.call + (options.plain ? ", plain" : ""), nets);
    return [problem, showTime(seconds), ...longest, showTime(Math.max(0, ...delays))];
  };
}

/** The seconds from when an abort is due until the call ends. */
async function abortDelay(
  task: Task,
  nets: Networks,
  options: AnalysisOptions,
  due: number,
): Promise<number> {
  const signal = AbortSignal.timeout(Math.round(1000 * due));
  const { seconds } = await timed(() =>
    answer(task, nets, { ...options, signal }).catch((error) => {
      if (error !== signal.reason) throw error;
    })
  );
  return seconds - due;
}
