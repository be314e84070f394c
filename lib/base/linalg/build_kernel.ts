// Compiles assembly/ into kernel_binary.ts. With --check, fails if that file is out of date.

// Named here and not in deno.json, so that users never download the compiler.
// deno-lint-ignore no-import-prefix
import compiler from "npm:assemblyscript@0.28.20/asc";

const OUTPUT = new URL("kernel_binary.ts", import.meta.url);
const FLAGS = "-O3 --converge --noAssert --runtime stub --enable simd --use abort=".split(" ");

async function compile(real: "f32" | "f64"): Promise<string> {
  let binary = new Uint8Array();
  const { error, stderr } = await compiler.main(["exports.ts", "-o", "kernel.wasm", ...FLAGS], {
    async readFile(name: string): Promise<string | null> {
      if (!name.endsWith(".ts")) return null;
      if (name === "real.ts") return `export type Real = ${real};`;
      const source = await Deno.readTextFile(new URL(`assembly/${name}`, import.meta.url));
      // AssemblyScript wants plain imports with no extension. It leaves helpers as calls unless
      // told otherwise, and TypeScript's tools cannot parse its decorator on a function.
      return source.replaceAll('.ts";', '";').replaceAll("import type", "import")
        .replace(name === "lanes.ts" ? /^(?=export function)/gm : /^(?=function)/gm, "@inline ");
    },
    writeFile: (_name: string, bytes: Uint8Array | string) => {
      binary = Uint8Array.from(bytes as Uint8Array);
    },
    listFiles: () => [],
  });
  if (error) throw new Error(`Cannot compile the kernel:\n${stderr}`);
  return binary.toBase64();
}

const module = `// Built from assembly/ by \`deno task kernel\`. Do not edit.
// deno-fmt-ignore-file

export const SINGLE: string = "${await compile("f32")}";

export const DOUBLE: string = "${await compile("f64")}";
`;

if (!Deno.args.includes("--check")) await Deno.writeTextFile(OUTPUT, module);
else if (module !== await Deno.readTextFile(OUTPUT)) {
  console.error("The built kernel does not match its source. Run `deno task kernel`.");
  Deno.exit(1);
}
