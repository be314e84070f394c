/** `deno task lab [FLAG…]`: opens JupyterLab on the notebooks, and hands it the flags. */

import { basename, dirname } from "node:path";
import { prepareJupyter } from "./jupyter.ts";
import { copyLockFile, NOTEBOOKS, projectNotebooks, runTask } from "./setup.ts";

await runTask(async () => {
  const jupyter = await prepareJupyter();
  await copyLockFile();

  // JupyterLab shows only the small PNG of each chart in a notebook that it does not trust.
  await jupyter(["trust", ...projectNotebooks()]).output();

  const asRoot = Deno.uid() === 0 ? ["--allow-root"] : [];
  // It serves the whole project, so that the notebooks' links to the docs work.
  const start = `--ContentsManager.preferred_dir=${basename(NOTEBOOKS)}`;
  const lab = jupyter(["lab", start, ...asRoot, ...Deno.args], { cwd: dirname(NOTEBOOKS) }).spawn();

  // Ctrl-C reaches JupyterLab too, which asks before it stops; this process must wait for that.
  Deno.addSignalListener("SIGINT", () => {});
  if (Deno.build.os !== "windows") {
    Deno.addSignalListener("SIGTERM", () => lab.kill());
  }
  return (await lab.status).code;
});
