// Module hooks that let a Node without TypeScript of its own load a study written in it.
import { readFileSync } from "node:fs";
import type { LoadHook } from "node:module";

export const HOOKS: string = import.meta.url;

export const load: LoadHook = async (url, context, next) => {
  if (!/^file:.*\.m?ts$/.test(url)) return next(url, context);
  const { transform } = await import("sucrase");
  const options = { transforms: ["typescript" as const], disableESTransforms: true };
  const { code } = transform(readFileSync(new URL(url), "utf8"), options);
  return { format: "module", source: code, shortCircuit: true };
};
