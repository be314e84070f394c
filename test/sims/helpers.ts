import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export { inFolder } from "../io/helpers.ts";

/** Runs the task as a user in `cwd` would. */
export async function simsIn(cwd, ...args) {
  const task = ["task", "--quiet", "--config", `${ROOT}/deno.json`, "sims", ...args];
  const options = { args: task, cwd, env: { INIT_CWD: cwd } }, decoder = new TextDecoder();
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  return { code, text: decoder.decode(stdout) + decoder.decode(stderr) };
}

export const sims = (...args) => simsIn(ROOT, ...args);
