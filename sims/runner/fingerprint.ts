// A hash of all the code that a score can depend on, found by following imports through the text.
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Holds lib and sims: a clone, or the package's dist. */
const OURS = fileURLToPath(new URL("../..", import.meta.url));
const RUNNER = join(OURS, "sims", `jobs${extname(import.meta.url)}`);
/** These pin the packages that our own code imports, which are therefore not read. */
const MANIFESTS = [
  "deno.json",
  "deno.lock",
  OURS.endsWith(`dist${sep}`) ? "../package.json" : "package.json",
];

const CODE = /\.[cm]?[jt]sx?$/;
const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
/** It also matches in comments, which at worst hashes a file too many. */
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|require)${GAP}\(?${GAP}(["'\`])([^"'\`\n]+)\1`,
  "g",
);
/** An import of anything but one literal, with the folder that it starts with, if any. */
const COMPUTED_IMPORT = /\bimport\s*\((?!\s*(["'])[^"'\n]*\1\s*[,)])\s*(?:["'`](\.[^"'`$]*\/))?/g;

/** The hash of a file, of the runner, and of all that they import. It is the same on any machine. */
export function fingerprint(file: string): string {
  const files = new Set([
    file,
    RUNNER,
    ...MANIFESTS.map((name) => join(OURS, name)).filter(isFile),
  ]);
  const hash = createHash("sha256");
  for (const path of files) {
    const bytes = readFileSync(path);
    hash.update(`${bytes.length}\0`).update(bytes);
    if (CODE.test(path)) {
      for (const other of importsOf(path, bytes.toString())) files.add(other);
    }
  }
  return hash.digest("hex").slice(0, 16);
}

function importsOf(path: string, code: string): string[] {
  const isOurs = path.startsWith(OURS) && /^(lib|sims|mod\.)/.test(path.slice(OURS.length));
  const named = [...code.matchAll(SPECIFIER)].flatMap(([, , name]) =>
    isBuiltin(name) || isOurs && !name.startsWith(".") ? [] : resolutions(name, path)
  );
  // Which module a computed import names cannot be read off, so all those in its folder count.
  const isPackaged = /[\\/](node_modules|npm)[\\/]/.test(path);
  const guessed = (isOurs || isPackaged ? [] : [...code.matchAll(COMPUTED_IMPORT)])
    .flatMap(([, , folder = "."]) => modulesIn(join(dirname(path), folder)));
  return [...named, ...guessed];
}

/** The files that a specifier may mean: as a path, by an import map, or as Node finds packages. */
function resolutions(name: string, importer: string): string[] {
  const ways = /^(\.|\/|file:)/.test(name)
    ? [() => fileURLToPath(new URL(name, pathToFileURL(importer)))]
    : [() => fileURLToPath(import.meta.resolve(name))];
  ways.push(() => createRequire(importer).resolve(name));
  return ways.flatMap((way) => {
    try {
      return [way()].filter(isFile);
    } catch {
      return [];
    }
  });
}

function modulesIn(folder: string): string[] {
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder).sort().filter((name) => !/^(\.|node_modules$)/.test(name))
    .map((name) => join(folder, name))
    .flatMap((path) => CODE.test(path) && isFile(path) ? [path] : modulesIn(path));
}

export function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
