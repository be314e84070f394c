// Node's modules are imported only when used, so that the library also loads in a browser.
import type { FileHandle } from "node:fs/promises";
import { InputError, quote } from "../base/errors.ts";
import { withDraft } from "./write/drafts.ts";

const CHUNK_BYTES = 2 ** 18;
const MOST_LINKS = 40;
const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
  EROFS: "the disk is read-only",
};

/** Rethrows an error of the file system in plain words. Any other error passes unchanged. */
function explain(action: string, path: string, error: unknown): never {
  const { code, message } = (error ?? {}) as { code?: unknown; message: string };
  // Deno gives some of them no code.
  const uncoded = /^(.*) \(os error \d+\)$/.exec(message)?.[1].toLowerCase();
  const reason = typeof code === "string" ? REASONS[code] ?? message : uncoded;
  if (!reason) throw error;
  throw new InputError(`Cannot ${action} ${path}: ${reason}.`, { cause: error });
}

/** Refuses anything but a path, as when the arguments of a call are swapped. */
export function checkLocation(action: string, path: unknown): void {
  if ((typeof path === "string" && path !== "") || path instanceof URL) return;
  throw new InputError(`Cannot ${action}: give the file's path first, not ${quote(path)}.`);
}

export async function toPath(path: string | URL): Promise<string> {
  if (typeof path === "string" && !/^(https?|ftp|file):\/\//.test(path)) return path;
  if (!String(path).startsWith("file:")) {
    throw new InputError(`Cannot open ${path}: only local files can be used. Download it first.`);
  }
  return (await import("node:url")).fileURLToPath(path);
}

/** What a path names. A pipe is neither a file nor a folder. */
export async function inspect(
  path: string,
): Promise<{ file: boolean; folder: boolean; size: number }> {
  const { stat } = await import("node:fs/promises");
  const found = await stat(path).catch((error) => explain("read", path, error));
  return { file: found.isFile(), folder: found.isDirectory(), size: found.size };
}

export async function listFolder(path: string): Promise<string[]> {
  const { readdir } = await import("node:fs/promises");
  return readdir(path).catch((error) => explain("read", path, error));
}

export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  const { open } = await import("node:fs/promises");
  const file = await open(path).catch((error) => explain("read", path, error));
  try {
    while (true) {
      const chunk = new Uint8Array(CHUNK_BYTES);
      const { bytesRead } = await file.read(chunk, 0, CHUNK_BYTES, null)
        .catch((error) => explain("read", path, error));
      if (bytesRead === 0) return;
      yield chunk.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function readBytes(location: string | URL): Promise<Uint8Array> {
  const path = await toPath(location), { readFile } = await import("node:fs/promises");
  return readFile(path).catch((error) => explain("read", path, error));
}

type Piece = string | Uint8Array;

/** The content of a file: whole, in pieces, or as a stream. */
export type Content = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/**
 * Writes a file atomically, making its folder if need be. The content goes to a file beside it,
 * which takes the name only once it is whole, so a failure leaves any earlier file as it was.
 * A link is followed, and an earlier file's permissions are kept.
 */
export async function writeFile(location: string | URL, content: Content): Promise<void> {
  const given = await toPath(location), fs = await import("node:fs/promises");
  const { dirname } = await import("node:path");
  try {
    const path = await followLinks(given), earlier = await fs.stat(path).catch(() => undefined);
    // A pipe or a device cannot be replaced.
    if (earlier && !earlier.isFile()) return await pour(await fs.open(path, "w"), content, false);
    await fs.mkdir(dirname(path), { recursive: true });
    await withDraft(`${path}.${crypto.randomUUID().slice(0, 8)}.part`, async (draft) => {
      const mode = earlier && earlier.mode & 0o777;
      await pour(await fs.open(draft, "wx", mode), content, true);
      // The mode given to open is narrowed by the umask. Some file systems have no modes.
      if (mode !== undefined) await fs.chmod(draft, mode).catch(() => {});
      await fs.rename(draft, path);
    });
  } catch (error) {
    explain("write", given, error);
  }
}

/** Where a path leads, even if nothing is there yet. */
async function followLinks(path: string): Promise<string> {
  const fs = await import("node:fs/promises"), { dirname, resolve } = await import("node:path");
  for (let links = 0; links < MOST_LINKS; links++) {
    const target = await fs.readlink(path).catch(() => undefined);
    if (target === undefined) return path;
    path = resolve(await fs.realpath(dirname(path)), target);
  }
  throw Object.assign(new Error(), { code: "ELOOP" });
}

async function pour(file: FileHandle, content: Content, sync: boolean): Promise<void> {
  try {
    for await (const bytes of inBatches(content)) {
      for (let at = 0; at < bytes.length;) {
        at += (await file.write(bytes.subarray(at))).bytesWritten;
      }
    }
    if (sync) await file.sync();
  } finally {
    await file.close();
  }
}

/** Joins short pieces of text, since each write has a cost. */
async function* inBatches(content: Content): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  if (typeof content === "string" || content instanceof Uint8Array) content = [content];
  if (Symbol.asyncIterator in content) {
    for await (const piece of content) yield* inBatches(piece);
    return;
  }
  let text = "";
  for (const piece of content) {
    if (typeof piece === "string" && (text += piece).length < CHUNK_BYTES) continue;
    yield encoder.encode(text);
    text = "";
    if (typeof piece !== "string") yield piece;
  }
  yield encoder.encode(text);
}
