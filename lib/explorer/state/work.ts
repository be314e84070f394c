/// <reference lib="dom" />

import type { Progress } from "../../base/control.ts";
import type { Outcome, Source } from "../compute.ts";
import type { Preview } from "../data/preview.ts";
import type { Inferred } from "../findings.ts";
import { revived } from "../postable.ts";
import { Scene } from "../scene.ts";
import type { Settings } from "../settings.ts";
import type { Report, Request } from "../worker.ts";

/** How many finished results are kept, so that a step back needs no new fit. */
const MOST_KEPT = 4;

/** What is known so far for one source and its settings. */
export interface Results {
  preview?: Preview;
  /** Until the fit is done, this is the last one of the same source. */
  scene?: Scene;
  inferred?: Inferred;
  progress?: Progress;
  failure?: string;
  /** What is being worked out, if anything still is. */
  pending?: "fit" | "tests";
}

/** Keeps `results` up with the source and settings, by way of a worker. */
export class Work {
  results: Results = {};
  readonly #url: string;
  #worker?: Worker;
  #request?: Required<Request>;
  #kept: { request: Required<Request>; results: Results }[] = [];

  /** `script` is the bundle's own text. */
  constructor(script: string, private readonly onChange: () => void) {
    this.#url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  follow(source: Source, settings: Settings): void {
    const isSame = (other?: Request) =>
      other?.source === source && JSON.stringify(other.settings) === JSON.stringify(settings);
    if (isSame(this.#request)) return;
    const isNew = source !== this.#request?.source, id = (this.#request?.id ?? 0) + 1;
    this.#request = { id, source, settings };
    if (isNew) this.#startWorker(source);
    // Until new data are fitted, nothing of the old may pass for them.
    const { scene, inferred, preview } = isNew ? {} as Results : this.results;
    const kept = this.#kept.find(({ request }) => isSame(request));
    this.results = kept?.results ?? { scene, inferred, preview, pending: "fit" };
    this.#worker!.postMessage({ id, settings: kept ? undefined : settings } satisfies Request);
  }

  /** Each source has its own worker, so that nothing slow or stuck in the last one holds it up. */
  #startWorker(source: Source): void {
    this.#worker?.terminate();
    const worker = this.#worker = new Worker(this.#url);
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = () =>
      this.#receive({
        id: this.#request!.id,
        failure: "This browser stopped the computation. Reload the page, or use the command line.",
      });
    worker.postMessage({ id: 0, source } satisfies Request);
  }

  #receive({ id, outcome, ...news }: Report): void {
    const request = this.#request!, isLatest = id === request.id;
    // An overtaken fit is still drawn, so that the page follows a dragged slider.
    if (!isLatest && !(outcome && this.results.pending === "fit")) return;
    const results = this.results = { ...this.results, ...news };
    if (outcome) {
      Object.assign(results, { scene: new Scene(revived<Outcome>(outcome)), inferred: undefined });
    }
    if (outcome && isLatest) results.pending = "tests";
    if (news.inferred || news.failure) results.pending = undefined;
    if (news.inferred) this.#kept = [{ request, results }, ...this.#kept].slice(0, MOST_KEPT);
    this.onChange();
  }
}
