/** `deno task docs`: writes the API reference, and the task pages' output and figures. */

import { join } from "node:path";
import { apiPage, ENTRY_POINTS, listExports } from "./api.ts";
import { programsIn, runPrograms } from "./examples.ts";
import { deno, filesIn, read, ROOT } from "./project.ts";

function write(path: string, text: string): void {
  Deno.writeTextFileSync(new URL(path, ROOT), text);
}

async function refreshTask(page: string): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    let text = read(page);
    for (const [{ code, shown }, printed] of await runPrograms(programsIn(page), folder)) {
      const opening = code + "```\n\n```text\n";
      if (shown !== undefined) text = text.replace(opening + shown, () => opening + printed);
    }
    write(page, text);
    for (const [, figure] of text.matchAll(/\]\((\w+\.svg)\)/g)) {
      write(`docs/tasks/${figure}`, Deno.readTextFileSync(join(folder, figure)));
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

write("docs/api.md", await apiPage(await listExports()));
await deno(["doc", "--html", "--name=grasscarp", "--output=docs/html", ...ENTRY_POINTS]);
for (const page of filesIn("docs/tasks", ".md")) await refreshTask(page);
console.log("Wrote docs/api.md, docs/html/index.html and the pages of docs/tasks.");
