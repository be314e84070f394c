/// <reference lib="dom" />

import { counted } from "../core/summary.ts";
import { create, element, keepingFocus } from "./elements.ts";
import type { Grouping, Scene } from "./scene.ts";
import type { View } from "./settings.ts";

const MILLISECONDS_TO_PLAY = 8000;

/** The levels' buttons, the slider for λ, and the button that plays it. */
export class LevelBar {
  readonly #slider = element<HTMLInputElement>("lambda");
  #scene?: Scene;
  #isCut = false;
  #playing = 0;

  constructor(private readonly onChange: (view: View) => void) {
    this.#slider.oninput = () => {
      this.#pause();
      this.#cutAt(this.#slider.valueAsNumber);
    };
    element("play").onclick = () => this.#playing ? this.#pause() : this.#play();
  }

  show(scene: Scene, { view, isAnswer, lambda }: Grouping): void {
    this.#isCut = view.lambda !== undefined;
    // Setting the slider while it is dragged would make it jitter.
    if (!this.#isCut || scene.scale.lambda(this.#slider.valueAsNumber) !== lambda) {
      this.#slider.valueAsNumber = scene.scale.position(lambda);
    }
    if (scene !== this.#scene) this.#addButtons(this.#scene = scene);
    for (const button of element("levels").children) {
      button.ariaPressed = `${button.id === `level-${isAnswer ? scene.k : view.level}`}`;
    }
  }

  #addButtons({ k: answer, noun, outcome }: Scene): void {
    const levels = outcome.findings.levels.map(({ k }) => k), counts = new Set([answer, ...levels]);
    const buttons = [...counts].sort((a, b) => a - b).map((k) => {
      const onclick = (): void => {
        this.#pause();
        this.onChange({ lambda: undefined, level: k === answer ? undefined : k });
      };
      const doubt = levels.length > 0 && !levels.includes(k) ? " (not supported)" : "";
      const text = k === answer ? `Answer: ${counted(k, noun)}${doubt}` : counted(k, noun);
      return create("button", { id: `level-${k}`, onclick }, text);
    });
    keepingFocus(() => element("levels").replaceChildren(...buttons));
  }

  #cutAt(position: number): void {
    if (this.#scene) {
      this.onChange({ lambda: this.#scene.scale.lambda(position), level: undefined });
    }
  }

  #play(): void {
    const from = this.#isCut ? this.#slider.valueAsNumber % 1 : 0;
    const start = performance.now() - from * MILLISECONDS_TO_PLAY;
    const advance = (): void => {
      const position = Math.min(1, (performance.now() - start) / MILLISECONDS_TO_PLAY);
      this.#cutAt(position);
      if (position < 1) this.#playing = requestAnimationFrame(advance);
      else this.#pause();
    };
    element("play").textContent = "Pause";
    advance();
  }

  #pause(): void {
    cancelAnimationFrame(this.#playing);
    this.#playing = 0;
    element("play").textContent = "Play";
  }
}
