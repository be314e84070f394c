import type * as Disk from "node:fs";
import { LIMITS } from "../limits.ts";
import { sortNaturally } from "../names.ts";

type Files = Pick<typeof Disk, "existsSync" | "readdirSync">;

/**
 * The paths that a pattern matches, in natural order. `*` and `?` stand for any characters and any
 * one within a name, and `**` for any folders. Undefined if `path` is no pattern.
 */
export function matchPattern(path: string, disk: Files): string[] | undefined {
  const parts = path.replace(/^\\\\\?\\/, "").split(/[\\/]/);
  const first = parts.findIndex((part) => /[*?]/.test(part));
  if (first < 0 || disk.existsSync(path)) return undefined;
  let found = [parts.slice(0, first).map((part) => `${part}/`).join("")];
  parts.slice(first).filter(Boolean).forEach((part, n, { length }) => {
    const end = n === length - 1 ? "" : "/";
    found = found.flatMap((folder) => {
      if (part === "**" && end) return foldersUnder(folder, disk);
      const names = /[*?]/.test(part) ? namesLike(part, folder, disk) : [part];
      return names.map((name) => folder + name + end).filter(disk.existsSync);
    });
  });
  return sortNaturally([...new Set(found)]);
}

function entriesOf(folder: string, disk: Files): Disk.Dirent[] {
  if (!disk.existsSync(`${folder}.`)) return [];
  try {
    return disk.readdirSync(`${folder}.`, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."));
  } catch (error) {
    // As in a shell, a folder that cannot be listed matches nothing.
    if (typeof (error as { code?: unknown }).code === "string") return [];
    throw error;
  }
}

function namesLike(part: string, folder: string, disk: Files): string[] {
  const escaped = part.replace(/[$()+.[\\\]^{|}]/g, "\\$&");
  const pattern = new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "u");
  return entriesOf(folder, disk).map(({ name }) => name).filter((name) => pattern.test(name));
}

/** A folder and all those within it. Links are not followed, since they may form a loop. */
function foldersUnder(folder: string, disk: Files, depth = 0): string[] {
  const inner = depth < LIMITS.nesting ? entriesOf(folder, disk) : [];
  return [
    folder,
    ...inner.filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => foldersUnder(`${folder}${name}/`, disk, depth + 1)),
  ];
}
