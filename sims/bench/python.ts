import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PYTHON = Deno.env.get("PYTHON") ?? "python3";

export function pythonHas(...modules: string[]): boolean {
  return spawnSync(PYTHON, ["-c", `import ${modules.join(", ")}`]).status === 0;
}

/** Gives a task, as JSON, to a script in this folder, and returns the JSON that it prints. */
export function askPython<Answer>(script: string, task: object): Answer {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout, stderr } = spawnSync(PYTHON, [path], { input: JSON.stringify(task) });
  if (status !== 0) throw new Error(`${script} failed: ${stderr}`);
  return JSON.parse(stdout.toString());
}

/** The seconds that baseline.py takes over a task, if Python has NumPy. */
export function timeNumpy(task: object): number | undefined {
  return pythonHas("numpy") ? askPython("baseline.py", task) : undefined;
}
