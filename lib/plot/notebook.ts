import { type Progress, setDefaultProgress } from "../base/control.ts";
import { escapeText } from "./parts/text.ts";

/** The method by which an object shows itself in a Deno notebook. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** Sends one message from the kernel to the notebook. */
export type Broadcast = (type: string, content: Record<string, unknown>) => unknown;

const QUIET_MILLISECONDS = 700;
const MILLISECONDS_BETWEEN_FRAMES = 150;

/** A listener for one call. It draws a bar once the call proves slow, and erases it at the end. */
export function progressBar(
  broadcast: Broadcast,
  now: () => number = () => performance.now(),
): (progress: Progress) => void {
  let id: string | undefined, visible = false, nextFrame = now() + QUIET_MILLISECONDS;
  const show = (data: Record<string, string>): void => {
    const type = id ? "update_display_data" : "display_data";
    id ??= crypto.randomUUID();
    const content = { data, metadata: {}, transient: { display_id: id } };
    // Kernels differ in whether they give a promise. A failed bar is no reason to stop the work.
    new Promise((resolve) => resolve(broadcast(type, content))).catch(() => {});
  };
  return ({ stage, fraction }) => {
    if (fraction >= 1) {
      if (visible) show({ "text/plain": "" });
      visible = false;
    } else if (now() >= nextFrame) {
      const text = `${stage}: ${Math.floor(100 * fraction)}%`;
      const html = `<progress value="${fraction}" style="vertical-align: middle"></progress> ` +
        escapeText(text);
      show({ "text/html": html, "text/plain": text });
      visible = true;
      nextFrame = now() + MILLISECONDS_BETWEEN_FRAMES;
    }
  };
}

/** In a Jupyter kernel, gives a progress bar to every long call that has no `onProgress`. */
export function showProgressInNotebooks(): void {
  try {
    const runtime = globalThis as unknown as { Deno?: { jupyter?: { broadcast: Broadcast } } };
    const broadcast = runtime.Deno?.jupyter?.broadcast;
    if (broadcast) setDefaultProgress(() => progressBar(broadcast));
  } catch {
    // Outside a kernel, even reading Deno.jupyter throws.
  }
}
