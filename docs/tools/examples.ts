/** Finds and runs the code in the manual and in doc comments. docs/architecture.md has the rules. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deno, read, ROOT } from "./project.ts";

/** One block of TypeScript, and the output that the page shows under it, if any. */
export interface Block {
  code: string;
  shown?: string;
}

/** Blocks that run as one module. */
export interface Program {
  /** The file that holds them. */
  path: string;
  blocks: Block[];
  /** Whether it is only type-checked, because it needs a user's files or starts a program. */
  checkOnly: boolean;
}

const BLOCK = /^```ts( no-run)?\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;
const IMPORTS_THE_LIBRARY = /from "(@grasscarp\/grasscarp|\.\.\/mod\.ts)"/;
const END_OF_BLOCK = "\u{1e}";

/** The programs of a Markdown page, or of a module's doc comments. */
export function programsIn(path: string): Program[] {
  const isPage = path.endsWith(".md"), programs: Program[] = [];
  const text = isPage ? read(path) : read(path).replace(/^ +\*( |$)/gm, "");
  for (const [, noRun, code, shown] of text.matchAll(BLOCK)) {
    const running = programs.findLast(({ checkOnly }) => !checkOnly);
    const block = { code, shown };
    if (isPage && running && !noRun && !IMPORTS_THE_LIBRARY.test(code)) running.blocks.push(block);
    else programs.push({ path, blocks: [block], checkOnly: !!noRun });
  }
  return programs;
}

/**
 * Type-checks the programs and runs them in `folder`, in one process so that the library loads once.
 * Gives what each block printed.
 */
export async function runPrograms(
  programs: Program[],
  folder: string,
): Promise<Map<Block, string>> {
  const imports = programs.map((program, n) => {
    const name = `${n}_${program.path.replace(/\W/g, "_")}.ts`;
    Deno.writeTextFileSync(join(folder, name), moduleOf(program));
    return `${program.checkOnly ? "() =>" : "await"} import("./${name}");\n`;
  });
  const main = join(folder, "main.ts");
  Deno.writeTextFileSync(main, `Deno.chdir(import.meta.dirname!);\n${imports.join("")}`);
  const flags = ["--check", "--config=deno.json", "--allow-read", `--allow-write=${folder}`];
  const printed = (await deno(["run", ...flags, pathToFileURL(main).href]))
    .split(`${END_OF_BLOCK}\n`);
  const blocks = programs.flatMap(({ blocks, checkOnly }) => checkOnly ? [] : blocks);
  return new Map(blocks.map((block, n) => [block, printed[n]]));
}

function moduleOf({ path, blocks }: Program): string {
  return blocks.map(({ code }) => `${code}console.log("${END_OF_BLOCK}");\n`).join("")
    .replace(/"(\.\.\/[^"]*\.ts)"/g, (_, to) => `"${new URL(to, new URL(path, ROOT))}"`)
    .concat("export {};\n");
}
