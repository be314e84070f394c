import { stderr } from "node:process";

const WIDTH = 30;

/** A bar on standard error. A log file gets a line at each tenth instead. */
export function progressBar(total: number, cached: number): (label: string) => void {
  const start = performance.now();
  let done = cached;
  return (label) => {
    const tenthBefore = Math.floor(10 * done++ / total);
    const bar = "█".repeat(Math.floor(WIDTH * done / total)).padEnd(WIDTH, "░");
    const seconds = Math.round((performance.now() - start) / 1000);
    const line = `${bar} ${done}/${total}  ${seconds} s  ${label}`;
    if (stderr.isTTY) stderr.write(`\r${line}\x1b[K${done === total ? "\n" : ""}`);
    else if (Math.floor(10 * done / total) > tenthBefore) stderr.write(`${line}\n`);
  };
}
