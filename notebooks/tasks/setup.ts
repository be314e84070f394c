import { dirname, join } from "node:path";
import { InputError } from "../../lib/base/errors.ts";

/** The folder that holds the notebooks. */
export const NOTEBOOKS: string = dirname(import.meta.dirname!);

/** The name that `deno jupyter --install` also uses, so the notebooks open with either kernel. */
export const KERNEL = { display_name: "Deno", language: "typescript", name: "deno" } as const;

/** The command that starts the running Deno, wherever it came from, as a kernel. */
export function kernelCommand(connectionFile: string): string[] {
  return [Deno.execPath(), "jupyter", "--quiet", "--kernel", "--conn", connectionFile];
}

/** The kernel adds whatever a cell imports to its lock file, so notebooks/deno.json names a copy. */
export function copyLockFile(): Promise<void> {
  return Deno.copyFile(join(NOTEBOOKS, "..", "deno.lock"), join(NOTEBOOKS, ".kernel.lock"));
}

/** The project's own notebooks, which are the numbered ones, in order. */
export function projectNotebooks(): string[] {
  return Array.from(Deno.readDirSync(NOTEBOOKS), ({ name }) => name)
    .filter((name) => /^\d+-.*\.ipynb$/.test(name)).sort((a, b) => parseInt(a) - parseInt(b))
    .map((name) => join(NOTEBOOKS, name));
}

/** Runs a task and exits with its code. A fault of the user's is one message, with no stack. */
export async function runTask(task: () => Promise<number>): Promise<never> {
  try {
    Deno.exit(await task());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    Deno.exit(2);
  }
}
