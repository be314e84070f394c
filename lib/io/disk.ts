// Node's modules are imported only when used, so that the library also loads in a browser.
import { InputError, quote } from "../core/errors.ts";

const CHUNK_BYTES = 2 ** 18;
const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Rethrows an error of the file system in plain words. Any other error passes unchanged. */
function explain(action: string, path: string, error: unknown): never {
  const { code, message } = error as { code?: unknown; message: string };
  if (typeof code !== "string") throw error;
  throw new InputError(`Cannot ${action} ${path}: ${REASONS[code] ?? message}.`, { cause: error });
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

/** The content of a file, whole or in pieces. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

/**
 * Writes a file atomically, making its folder if need be. The content goes to a file beside it,
 * which takes the name only once it is whole, so a failure leaves any earlier file as it was.
 */
export async function writeFile(location: string | URL, content: Content): Promise<void> {
  const path = await toPath(location), fs = await import("node:fs/promises");
  const { dirname } = await import("node:path");
  const draft = `${path}.${crypto.randomUUID().slice(0, 8)}.part`;
  try {
    await fs.mkdir(dirname(path), { recursive: true });
    const file = await fs.open(draft, "wx");
    try {
      for (const bytes of inBatches(content)) {
        for (let at = 0; at < bytes.length;) {
          at += (await file.write(bytes.subarray(at))).bytesWritten;
        }
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await fs.rename(draft, path);
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => {});
    explain("write", path, error);
  }
}

/** Joins short pieces of text, since each write has a cost. */
function* inBatches(content: Content): Generator<Uint8Array> {
  const whole = typeof content === "string" || content instanceof Uint8Array;
  const encoder = new TextEncoder();
  let text = "";
  for (const piece of whole ? [content] : content) {
    if (typeof piece === "string" && (text += piece).length < CHUNK_BYTES) continue;
    yield encoder.encode(text);
    text = "";
    if (typeof piece !== "string") yield piece;
  }
  yield encoder.encode(text);
}
