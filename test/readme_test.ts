import { assertEquals, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";

const inProject = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

Deno.test("the README's example runs as it says, and prints what its comment says", async () => {
  const [, example] = Deno.readTextFileSync(inProject("README.md")).match(/```ts\n(.*?)```/s);
  const cwd = await Deno.makeTempDir();
  await Deno.writeTextFile(`${cwd}/example.ts`, example);
  const flags = ["--allow-read", "--allow-write", `--config=${inProject("deno.json")}`];
  const options = { args: ["run", ...flags, "example.ts"], cwd, env: { NO_COLOR: "1" } };
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  assertEquals(code, 0, new TextDecoder().decode(stderr));
  assertStringIncludes(example, `// ${new TextDecoder().decode(stdout)}`);
  assertStringIncludes(await Deno.readTextFile(`${cwd}/centroids.svg`), "<svg");
  await Deno.remove(cwd, { recursive: true });
});
