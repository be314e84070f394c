/// <reference lib="dom" />

import { addControls } from "./controls.ts";
import { draw } from "./draw.ts";
import { copyText, download, element } from "./elements.ts";
import { fitFrame, followTheme, type Theme } from "./host.ts";
import { decodeOptions, playgroundPage } from "./page.ts";
import { Scene } from "./scene.ts";
import type { Settings } from "./settings.ts";
import type { Report } from "./worker.ts";

const MILLISECONDS_TO_PLAY = 8000;

/** Brings the page to life. `script` is the bundle's own text. */
export function startPlayground(script: string): void {
  const slider = element<HTMLInputElement>("lambda"), follow = element<HTMLInputElement>("follow");
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  let { lambda = 0, ...settings } = decodeOptions(document.body.dataset.options!);
  let scene: Scene | undefined, theme: Theme, frame = 0, playing = 0;

  function request(next: Settings): void {
    worker.postMessage(settings = next);
    element("results").ariaBusy = "true";
  }

  function receive(report: Report): void {
    if ("progress" in report) {
      element("stage").textContent = report.progress.stage;
      element<HTMLProgressElement>("progress").value = report.progress.fraction;
      return;
    }
    element("failure").textContent = "failure" in report ? report.failure : "";
    if ("outcome" in report) {
      scene = new Scene(report.outcome);
      showLambda(follow.checked ? scene.trueLambda : lambda);
      drawNow();
    }
    element("results").ariaBusy = `${"stale" in report && report.stale}`;
  }

  function drawNow(): void {
    cancelAnimationFrame(frame);
    if (scene) draw(scene, lambda, theme);
  }

  /** Many changes within one frame cost one drawing. */
  function drawSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(drawNow);
  }

  function showLambda(next: number): void {
    slider.valueAsNumber = scene!.scale.position(lambda = next);
  }

  function readLambda(): void {
    follow.checked = false;
    if (scene) lambda = scene.scale.lambda(slider.valueAsNumber);
  }

  function play(): void {
    const from = follow.checked || slider.valueAsNumber === 1 ? 0 : slider.valueAsNumber;
    const start = performance.now() - from * MILLISECONDS_TO_PLAY;
    element("play").textContent = "Pause";
    playing = requestAnimationFrame(function advance() {
      slider.valueAsNumber = (performance.now() - start) / MILLISECONDS_TO_PLAY;
      readLambda();
      drawNow();
      if (slider.valueAsNumber < 1) playing = requestAnimationFrame(advance);
      else pause();
    });
  }

  function pause(): void {
    cancelAnimationFrame(playing);
    playing = 0;
    element("play").textContent = "Play";
  }

  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = ({ message = "this browser refused the worker." }) =>
    receive({ failure: `Cannot compute: ${message}` });
  addEventListener("error", ({ error }) => error && receive({ failure: `Cannot draw: ${error}` }));
  slider.oninput = () => {
    pause();
    readLambda();
    drawSoon();
  };
  follow.onchange = () => {
    pause();
    if (scene && follow.checked) showLambda(scene.trueLambda);
    drawSoon();
  };
  element("play").onclick = () => playing ? pause() : play();
  element("save").onclick = () => {
    const options = follow.checked ? settings : { ...settings, lambda };
    download("playground.html", playgroundPage(script, options));
  };
  element("copy").onclick = async () => {
    element("copy").textContent = await copyText(element("code")) ? "Copied" : "Selected";
    setTimeout(() => element("copy").textContent = "Copy", 2000);
  };

  addControls(settings, request);
  request(settings);
  fitFrame();
  followTheme((next) => {
    theme = next;
    drawSoon();
  });
  addEventListener("resize", drawSoon);
}
