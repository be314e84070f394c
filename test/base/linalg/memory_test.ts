import { assertStringIncludes } from "@std/assert";

Deno.test("memory that the system denies the kernel is explained", async () => {
  const kernel = new URL("../../../lib/base/linalg/kernel.ts", import.meta.url);
  const program = `import { doubleKernel } from "${kernel}";
    try { doubleKernel().reserve(2 ** 26); } catch (error) { console.log(String(error)); }`;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--no-config", "--v8-flags=--wasm-max-mem-pages=100", program],
  }).output();
  assertStringIncludes(new TextDecoder().decode(stdout), "InputError: Cannot compute: the system");
});
