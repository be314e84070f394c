// Half-written files are removed however the write ends: by an error, an exit or a signal.

const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

const drafts = new Set<string>();
let stopWatching: (() => void) | undefined;

/** Runs `write`, and leaves no file at `draft`. */
export async function withDraft(
  draft: string,
  write: (draft: string) => Promise<void>,
): Promise<void> {
  const [{ unlinkSync }, { default: process }] = await Promise.all([
    import("node:fs"),
    import("node:process"),
  ]);
  function remove(path: string): void {
    try {
      unlinkSync(path);
    } catch { /* It has its final name, or was never made. */ }
  }
  drafts.add(draft);
  stopWatching ??= beforeEnd(process, () => drafts.forEach(remove));
  try {
    await write(draft);
  } finally {
    remove(draft);
    drafts.delete(draft);
    if (drafts.size === 0) stopWatching(), stopWatching = undefined;
  }
}

/** Has `tidy` run before the process ends. Gives the function that undoes this. */
function beforeEnd(process: NodeJS.Process, tidy: () => void): () => void {
  const listeners = Object.entries(SIGNALS).map(([signal, number]) => {
    function listener(): void {
      // A program that listens for the signal decides for itself whether to end.
      if (process.listenerCount(signal) > 1) return;
      tidy();
      stop();
      try {
        process.kill(process.pid, signal);
      } catch {
        process.exit(128 + number);
      }
    }
    return [signal, listener] as const;
  }).concat([["exit", tidy]]);
  function stop(): void {
    for (const [event, listener] of listeners) process.off(event, listener);
  }
  for (const [event, listener] of listeners) {
    try {
      // Going first, it also counts the listeners that `once` is about to remove.
      process.prependListener(event as "exit", listener);
    } catch { /* Windows and workers lack some signals. */ }
  }
  return stop;
}
