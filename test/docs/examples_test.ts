import { assert, assertEquals } from "@std/assert";
import { programsIn, runPrograms } from "../../docs/tools/examples.ts";
import { filesIn } from "../../docs/tools/project.ts";

Deno.test("the manual's code and the doc comments' examples run, and print what is shown", async () => {
  const programs = ["mod.ts", ...filesIn("docs", ".md"), ...filesIn("lib", ".ts")].flatMap(
    programsIn,
  );
  assert(programs.length > 80, "The examples were not found.");
  const folder = await Deno.makeTempDir();
  try {
    for (const [{ shown }, printed] of await runPrograms(programs, folder)) {
      if (shown === undefined) continue;
      assertEquals(printed, shown, `Run \`deno task docs\`. A block now prints:\n${printed}`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
