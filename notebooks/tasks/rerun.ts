/** `deno task notebooks [--check] [FILE…]`: reruns notebooks in the Deno kernel. */

import { basename, dirname, resolve } from "node:path";
import { InputError, quote } from "../../lib/base/errors.ts";
import { CellError, executeNotebook } from "./execute.ts";
import { formatNotebook, readNotebook } from "./notebook.ts";
import { copyLockFile, projectNotebooks, runTask } from "./setup.ts";

const USAGE = `Usage: deno task notebooks [--check] [FILE…]

Reruns the notebooks (all of the project's, unless some are named) and stores their outputs.
A notebook that fails is left as it was.

  --check   Leave every notebook unchanged.`;

await runTask(async () => {
  const flags = Deno.args.filter((word) => word.startsWith("-"));
  if (flags.includes("--help") || flags.includes("-h")) {
    console.log(USAGE);
    return 0;
  }
  const unknown = flags.find((flag) => flag !== "--check");
  if (unknown) {
    throw new InputError(`There is no flag ${quote(unknown)}.\n\n${USAGE}`);
  }

  // `deno task` moves to the project's root, and keeps the user's folder in INIT_CWD.
  const named = Deno.args.filter((word) => !flags.includes(word))
    .map((file) => resolve(Deno.env.get("INIT_CWD") ?? ".", file));
  const files = named.length > 0 ? named : projectNotebooks();
  const notebooks = await Promise.all(files.map(readNotebook));
  await copyLockFile();

  let failed = 0;
  for (const [n, file] of files.entries()) {
    try {
      const text = formatNotebook(await executeNotebook(notebooks[n], dirname(file)));
      if (!flags.includes("--check")) await Deno.writeTextFile(file, text);
      console.log(`${basename(file)} ok (${Math.ceil(new Blob([text]).size / 1000)} kB)`);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      console.error(`${basename(file)} FAILED. ${error.message}\n`);
      failed++;
    }
  }
  console.log(`notebooks: ${files.length - failed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
});
