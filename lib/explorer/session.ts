/// <reference lib="dom" />

import { fromAddress } from "./address.ts";
import { SIMULATION, type Source } from "./compute.ts";
import { watchDrops } from "./data/drop.ts";
import { dropped } from "./data/files.ts";
import type { Download } from "./downloads.ts";
import { download, fitFrame, followTheme, type Theme } from "./host.ts";
import type { Settings } from "./settings.ts";
import { History } from "./state/history.ts";
import { type State, withSettings, withSource } from "./state/state.ts";
import { Work } from "./state/work.ts";
import { failureText } from "./wording.ts";

/** The running page. Every change goes through here, and ends in one call of `draw`. */
export class Session {
  readonly history: History;
  readonly work: Work;
  theme: Theme = "light";
  /** Why the last thing that the user asked for was not done. */
  refusal = "";
  #drawing?: Promise<void>;

  /** `script` is the bundle's own text. */
  constructor(readonly script: string, private readonly draw: (session: Session) => void) {
    const packed = document.getElementById("stored")!.textContent;
    const source: Source = packed ? { kind: "fit", packed } : SIMULATION;
    this.history = new History(fromAddress(document.body.dataset.options!), source, this.#refresh);
    this.work = new Work(script, this.#refresh);
    addEventListener("resize", this.#refresh);
    watchDrops((files) => this.#attempt(async () => this.open(await files)));
    fitFrame();
    followTheme((theme) => {
      this.theme = theme;
      this.#refresh();
    });
  }

  get state(): State {
    return this.history.state;
  }

  /** Name a `control` that moves continuously, so that one gesture is one step of the history. */
  change(next: (state: State) => State, control?: string): void {
    this.refusal = "";
    this.history.record(next(this.state), control);
  }

  set(change: Partial<Settings>, control?: string): void {
    this.change((state) => withSettings(state, change), control);
  }

  open(files: File[]): void {
    // Text that is half typed belongs to the files before.
    (document.activeElement as HTMLElement | null)?.blur();
    const { source: before } = this.state, open = before.kind === "files" ? before : undefined;
    const source = dropped(files, open);
    this.change((state) =>
      source.files === open?.files ? { ...state, source, view: {} } : withSource(state, source)
    );
  }

  handOver({ name, make }: Omit<Download, "label">): Promise<void> {
    return this.#attempt(async () => download(name, new Blob([...await make()])));
  }

  async #attempt(action: () => Promise<void>): Promise<void> {
    this.refusal = await action().then(() => "", failureText);
    this.#refresh();
  }

  readonly #refresh = (): void => {
    this.work.follow(this.state.source, this.state.settings);
    // Drawing can itself cause a change, as when it removes an input that is being typed in.
    this.#drawing ??= Promise.resolve().then(() => {
      this.#drawing = undefined;
      this.draw(this);
    });
  };
}
