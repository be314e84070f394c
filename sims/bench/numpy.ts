import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PYTHON = Deno.env.get("PYTHON") ?? "python3";
const SCRIPT = fileURLToPath(new URL("baseline.py", import.meta.url));

export const HAS_NUMPY: boolean = spawnSync(PYTHON, ["-c", "import numpy"]).status === 0;

/** The seconds that baseline.py takes over a task, if Python has NumPy. */
export function timeNumpy(task: object): number | undefined {
  if (!HAS_NUMPY) return undefined;
  const { status, stdout, stderr } = spawnSync(PYTHON, [SCRIPT], { input: JSON.stringify(task) });
  if (status !== 0) throw new Error(`The NumPy baseline failed: ${stderr}`);
  return Number(stdout.toString());
}
