/// <reference lib="dom" />

import { fromAddress, toAddress } from "../address.ts";
import type { Source } from "../compute.ts";
import { type PlaygroundOptions, withoutReading } from "../settings.ts";
import { type State, stateOf } from "./state.ts";

/** Moves of one control that follow each other this closely are one step. */
const MILLISECONDS_IN_A_STEP = 1000;
/** Browsers limit how often the address may change. */
const MILLISECONDS_TO_WRITE = 100;

interface Step {
  id: number;
  state: State;
  before?: Step;
  after?: Step;
}

/**
 * The states that the page has been in, in step with the browser's Back and Forward. A notebook's
 * frame has no address of its own, so there only `move` goes through them.
 */
export class History {
  /** Why the address was ignored, if it was. */
  warning = "";
  readonly #steps = new Map<number, Step>();
  readonly #hasAddress = location.protocol !== "about:";
  #step!: Step;
  #lastMove?: { control?: string; time: number };
  #writing?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly start: PlaygroundOptions,
    source: Source,
    private readonly onChange: () => void,
  ) {
    this.#follow(source);
    addEventListener("popstate", () => {
      this.#follow(this.state.source);
      onChange();
    });
  }

  get state(): State {
    return this.#step.state;
  }

  /** Whether the address is yet to be written. */
  get behind(): boolean {
    return this.#writing !== undefined;
  }

  /** The last state that had other data than this one. */
  get withEarlierData(): State | undefined {
    let step: Step | undefined = this.#step;
    while (step?.state.source === this.state.source) step = step.before;
    return step?.state;
  }

  canMove(way: "before" | "after"): boolean {
    return this.#step[way] !== undefined;
  }

  move(way: "before" | "after"): void {
    if (this.#hasAddress) {
      this.#write("replaceState");
      return history.go(way === "before" ? -1 : 1);
    }
    this.#step = this.#step[way] ?? this.#step;
    this.#lastMove = undefined;
    this.onChange();
  }

  /** Makes a step, or extends the last one if `control` made that a moment ago. */
  record(state: State, control?: string): void {
    const last = this.#lastMove, time = performance.now();
    this.#lastMove = { control, time };
    this.warning = "";
    if (control && last?.control === control && time - last.time < MILLISECONDS_IN_A_STEP) {
      return this.amend(state);
    }
    this.#write("replaceState");
    for (let step = this.#step.after; step; step = step.after) this.#steps.delete(step.id);
    this.#step = this.#step.after = this.#add(state, this.#step);
    this.#write("pushState");
    this.onChange();
  }

  /** Changes the present step. */
  amend(state: State): void {
    this.#step.state = state;
    this.#writing ??= setTimeout(() => {
      this.#write("replaceState");
      this.onChange();
    }, MILLISECONDS_TO_WRITE);
    this.onChange();
  }

  #add(state: State, before?: Step): Step {
    const step = { id: Math.random(), state, before };
    this.#steps.set(step.id, step);
    return step;
  }

  /** Goes to the step that the browser is at. After a reload, its address and cards are all there is. */
  #follow(source: Source): void {
    clearTimeout(this.#writing);
    this.#writing = this.#lastMove = undefined;
    this.warning = "";
    const { id, cards } = (this.#hasAddress && history.state) || {};
    this.#step = this.#steps.get(id) ?? this.#add(this.#stateInAddress(source, cards));
    this.#write("replaceState");
  }

  #stateInAddress(source: Source, cards: State["cards"]): State {
    let options = fromAddress("", this.start);
    try {
      options = fromAddress(location.hash, this.start);
    } catch (error) {
      this.warning = `The settings in the address were ignored. ${(error as Error).message}`;
    }
    const state = stateOf(options, source);
    return cards && state.cards ? { ...state, cards } : state;
  }

  #write(method: "pushState" | "replaceState"): void {
    clearTimeout(this.#writing);
    this.#writing = undefined;
    const { id, state: { source, settings, view, cards } } = this.#step;
    // Files are not in the address, so neither is what belongs to them.
    const options = source.kind === "files" ? withoutReading(settings) : { ...settings, ...view };
    if (this.#hasAddress) history[method]({ id, cards }, "", `#${toAddress(options, this.start)}`);
  }
}
