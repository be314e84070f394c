/// <reference lib="dom" />

import { abridged } from "../core/summary.ts";
import { fromAddress, toAddress } from "./address.ts";
import { SIMULATION, type Source } from "./compute.ts";
import { addControls } from "./controls.ts";
import { copyText, download, element } from "./elements.ts";
import { watchFiles } from "./files.ts";
import { addGroupEditor } from "./group_editor.ts";
import { fitFrame, followTheme, type Theme } from "./host.ts";
import { LevelBar } from "./level_bar.ts";
import { playgroundPage } from "./page.ts";
import type { Frame } from "./panels/frame.ts";
import { drawQuickPanels, drawSlowPanels } from "./panels/mod.ts";
import { Scene } from "./scene.ts";
import { changed, DEFAULTS, type Settings, type View } from "./settings.ts";
import { pack } from "./stored.ts";
import type { Report, Request } from "./worker.ts";

/** The slow panels are drawn once the view has rested for this long. */
const MILLISECONDS_AT_REST = 120;

/** The page's state: the source and settings go to the worker, whose outcome is drawn in a view. */
export class App {
  readonly #start = fromAddress(document.body.dataset.options!);
  readonly #workerUrl: string;
  readonly #showControls = addControls((change) => this.#change(change));
  readonly #showGroups = addGroupEditor((change) => this.#change(change));
  readonly #levels = new LevelBar((view) => this.#look(view));
  #worker?: Worker;
  #source: Source = SIMULATION;
  #settings = DEFAULTS;
  #view: View = {};
  #scene?: Scene;
  #theme: Theme = "light";
  #nextFrame = 0;
  #resting?: ReturnType<typeof setTimeout>;

  /** `script` is the bundle's own text. */
  constructor(private readonly script: string) {
    this.#workerUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    addEventListener(
      "error",
      ({ error }) => error && this.#receive({ failure: `Cannot draw: ${error}` }),
    );
    addEventListener("resize", () => this.#look({}));
    addEventListener("hashchange", () => this.#followAddress());
    watchFiles((files) => this.#open({ kind: "files", files }));
    element("simulate").onclick = () => this.#open(SIMULATION);
    element("save").onclick = () =>
      this.#save().catch(({ message }) => this.#receive({ failure: message }));
    element("copy").onclick = async () => {
      element("copy").textContent = await copyText(element("code")) ? "Copied" : "Selected";
      setTimeout(() => element("copy").textContent = "Copy", 2000);
    };
    fitFrame();
    followTheme((theme) => {
      this.#theme = theme;
      this.#look({});
    });
    const packed = element("stored").textContent;
    if (packed) this.#source = { kind: "fit", packed };
    this.#followAddress();
  }

  #followAddress(): void {
    let options = this.#start, warning = "";
    try {
      options = fromAddress(location.hash, this.#start);
    } catch (error) {
      warning = `The settings in the address were ignored. ${(error as Error).message}`;
    }
    const { lambda, level, network, group, ...settings } = options;
    this.#settings = settings;
    this.#open(this.#source, { lambda, level, network, group });
    element("warning").textContent = warning;
  }

  #open(source: Source, view: View = {}): void {
    // Until the new data are fitted, nothing of the old may pass for them.
    if (source !== this.#source) {
      element("results").classList.add("empty");
      clearTimeout(this.#resting);
      this.#scene = undefined;
    }
    this.#source = source;
    this.#view = view;
    this.#replaceWorker();
    element("opened").textContent = source.kind === "files"
      ? abridged(source.files.map(({ name }) => name), 4)
      : source.kind === "fit"
      ? "A stored fit"
      : "";
    this.#change(
      source.kind !== "simulation" && this.#settings.find === "true" ? { find: "auto" } : {},
      source,
    );
  }

  /** Each source has its own worker, so that nothing slow or stuck in the last one holds it up. */
  #replaceWorker(): void {
    this.#worker?.terminate();
    this.#worker = new Worker(this.#workerUrl);
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = ({ message = "this browser refused the worker." }) =>
      this.#receive({ failure: `Cannot compute: ${message}` });
  }

  #change(change: Partial<Settings>, source?: Source): void {
    const settings = this.#settings = changed(this.#settings, change);
    this.#showControls(settings, this.#source.kind);
    this.#showGroups(settings);
    this.#worker!.postMessage({ settings, source } satisfies Request);
    element("results").classList.add("computing");
    element("warning").textContent = "";
    element("results").ariaBusy = "true";
  }

  #receive(report: Report): void {
    if ("progress" in report) {
      element("stage").textContent = report.progress.stage;
      element<HTMLProgressElement>("progress").value = report.progress.fraction;
      return;
    }
    element("failure").textContent = "failure" in report ? report.failure : "";
    element("results").classList.toggle("computing", "stale" in report && report.stale);
    if ("failure" in report) return void (element("results").ariaBusy = "false");
    this.#scene = new Scene(report.outcome);
    element("results").classList.remove("empty");
    this.#look({}, 0);
  }

  /** Many changes within one frame cost one drawing. */
  #look(change: View, rest = MILLISECONDS_AT_REST): void {
    this.#view = { ...this.#view, ...change };
    if (!this.#scene) return;
    element("results").ariaBusy = "true";
    cancelAnimationFrame(this.#nextFrame);
    clearTimeout(this.#resting);
    this.#nextFrame = requestAnimationFrame(() => this.#scene && this.#draw(this.#scene, rest));
  }

  #draw(scene: Scene, rest: number): void {
    const frame: Frame = {
      ...scene.grouping(this.#view),
      scene,
      theme: this.#theme,
      select: ({ network, group }) => this.#look({ network, group }, 0),
    };
    this.#levels.show(scene, frame);
    drawQuickPanels(frame);
    this.#resting = setTimeout(() => {
      drawSlowPanels(frame);
      const address = toAddress({ ...scene.outcome.settings, ...frame.view }, this.#start);
      // A notebook's frame has no address of its own.
      if (location.protocol !== "about:") history.replaceState(null, "", `#${address}`);
      element("results").ariaBusy = `${element("results").classList.contains("computing")}`;
    }, rest);
  }

  /** A page of the user's own data is saved with the data and the fit inside it. */
  async #save(): Promise<void> {
    if (!this.#scene) return;
    const { settings, source, findings } = this.#scene.outcome;
    const options = { ...settings, ...this.#scene.grouping(this.#view).view, refit: false };
    const packed = source === "simulation" ? "" : await pack(findings);
    download("playground.html", playgroundPage(this.script, options, packed));
  }
}
