import { assertEquals, assertStringIncludes } from "@std/assert";
import { run } from "../../lib/cli/run.ts";
import { seededRandom } from "../../lib/base/random.ts";

/** Runs a command line, written with single spaces, and gathers what it prints. */
export async function grasscarp(line: string, { isTTY = false, piped = "" } = {}) {
  let stdout = "", stderr = "";
  const code = await run(line.split(" ").filter(Boolean), {
    stdin: new Blob([piped]).stream(),
    stdout: { write: (text) => stdout += text },
    stderr: { write: (text) => stderr += text, isTTY },
  });
  return { code, stdout, stderr };
}

export async function json(line: string) {
  const { code, stdout, stderr } = await grasscarp(`${line} --json`);
  assertEquals(code, 0, stderr);
  return JSON.parse(stdout);
}

/** Expects one line on stderr that holds each of `parts`, and nothing on stdout. */
export async function assertRefused(line: string, exitCode: number, ...parts: string[]) {
  const { code, stdout, stderr } = await grasscarp(line);
  for (const part of parts) assertStringIncludes(stderr, part);
  assertEquals([code, stdout, stderr.split("\n").length], [exitCode, "", 2], stderr);
}

/** A noisy weighted edge list with a day for each letter. A and B have different communities. */
export function edgeList(letters: string): string {
  const random = seededRandom(), rows = ["time,source,target,weight"];
  [...letters].forEach((letter, t) => {
    for (let i = 0; i < 10; i++) {
      for (let j = i + 1; j < 10; j++) {
        const together = letter === "A" ? i < 5 === j < 5 : i % 2 === j % 2;
        const weight = (together ? 5 : 0.5) + random();
        rows.push(`2024-03-${10 + t},n${i},n${j},${weight.toFixed(3)}`);
      }
    }
  });
  return rows.join("\n") + "\n";
}

/** A test that gets a folder of its own, with the series A A A A B B B B A A A A in `file`. */
export function testWithFile(name: string, body: (file: string, folder: string) => Promise<void>) {
  Deno.test(name, async () => {
    const folder = Deno.makeTempDirSync(), file = `${folder}/days.csv`;
    Deno.writeTextFileSync(file, edgeList("AAAABBBBAAAA"));
    try {
      await body(file, folder);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  });
}

export const LABELS = [0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0];
