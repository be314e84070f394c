// Any plain value as a file of a named format: an archive, or JSON if the file's name asks for it.
import { InputError, quote } from "../../base/errors.ts";
import { integerIn } from "../../base/options.ts";
import { wholeText } from "../bytes/text.ts";
import { inspect, readChunks, toPath, writeFile } from "../disk.ts";
import { firstBytes, signature, streamOf } from "../bytes/source.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { Opener } from "../find/open.ts";
import { Reading } from "../build/reading.ts";
import { refuse } from "../refuse.ts";
import type { IncomingArray, OutgoingArray } from "./arrays.ts";
import { decode, encode } from "./encode.ts";
import { inlineCharacters, jsonPieces } from "./json.ts";
import { readZip, zipChunks } from "./zip.ts";

/** A kind of saved value. */
export interface SavedFormat<Value> {
  /** What it is called in messages. A file gives its format as "grasscarp" and this noun. */
  noun: string;
  /** Goes up when older code would misread a file or drop part of it. Every version stays readable. */
  version: number;
  /** Checks a value that was read, and brings it up to date. What it throws counts as damage. */
  restore(value: unknown, version: number): Value;
}

/** An estimate of the text's length is trusted to within this factor. */
const ESTIMATE_ERROR = 1.2;
const CHUNK_CHARACTERS = 2 ** 18;

/**
 * Writes objects, arrays, numbers, strings, dates, typed arrays, networks and paths, nested in any
 * way. A name that ends in .json or .gz gives JSON, and any other a zip of .npy arrays and JSON.
 */
export async function writeSaved(
  path: string | URL,
  { noun, version }: SavedFormat<unknown>,
  value: unknown,
): Promise<void> {
  const name = await toPath(path);
  const arrays = /\.(json|gz)$/i.test(name) ? undefined : new Map<string, OutgoingArray>();
  const result = encode(value, noun, arrays);
  const tooLong = (): never => {
    throw new InputError(
      `Cannot save ${name}: its JSON is past the limit of ${showBytes(LIMITS.wholeText)}. ` +
        (arrays ? "Leave out long names and attributes." : "Give it a name that ends in .zip."),
    );
  };
  if (!arrays && inlineCharacters(result) > ESTIMATE_ERROR * LIMITS.wholeText) tooLong();
  const text = textChunks({ format: `grasscarp ${noun}`, version, result }, tooLong);
  if (arrays) return await writeFile(name, zipChunks(new Blob([...text]), arrays));
  if (!/\.gz$/i.test(name)) return await writeFile(name, text);
  await writeFile(
    name,
    streamOf<BufferSource>(text).pipeThrough(new CompressionStream("gzip")),
  );
}

function* textChunks(data: unknown, tooLong: () => never): Generator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  let text = "", total = 0;
  const take = (): Uint8Array<ArrayBuffer> => {
    const bytes = encoder.encode(text);
    text = "";
    return (total += bytes.length) > LIMITS.wholeText ? tooLong() : bytes;
  };
  for (const piece of jsonPieces(data)) {
    if ((text += piece).length >= CHUNK_CHARACTERS) yield take();
  }
  text += "\n";
  yield take();
}

/** Reads what `writeSaved` wrote, in this or any earlier version, whatever the file's name. */
export async function readSaved<Value>(
  path: string | URL,
  { noun, version: newest, restore }: SavedFormat<Value>,
): Promise<Value> {
  const name = await toPath(path);
  const damaged = (error: unknown): never => {
    const detail = (error as Error).message.replace(/^Cannot [^:]*: |\.( .*)?$/g, "");
    refuse(name, `the saved ${noun} is damaged (${detail}). Make and save it again.`);
  };
  const checked = <Step>(step: () => Step): Step => {
    try {
      return step();
    } catch (error) {
      return damaged(error);
    }
  };
  const { text, arrays } = await openArchive(name, damaged) ?? await openText(name, noun);
  if (!text.includes(`"grasscarp ${noun}"`)) {
    const other = /^\s*\{\s*"format":\s*"grasscarp ([\w ]{1,40})"/.exec(text)?.[1];
    if (other) refuse(name, `it is a saved ${other}, not a saved ${noun}.`);
    refuse(name, `it is not a saved ${noun}. To read networks, use readNetworks.`);
  }
  const { version, result } = checked(() => JSON.parse(text));
  if (!integerIn(1, newest).accepts(version)) {
    refuse(name, `it has format version ${quote(version)}, not 1 to ${newest}. Update grasscarp.`);
  }
  return checked(() => restore(decode(result, arrays), version));
}

interface Contents {
  text: string;
  arrays?: Map<string, IncomingArray>;
}

async function openArchive(
  name: string,
  damaged: (error: unknown) => never,
): Promise<Contents | undefined> {
  // Whatever is not a plain file, such as a pipe or a pattern, is left to the general opener.
  const { file, size } = await inspect(name).catch(() => ({ file: false, size: 0 }));
  const start = file && await firstBytes({ name, size, chunks: () => readChunks(name) }, 2);
  if (!start || signature(start, 2) !== "PK") return undefined;
  return await readZip(name, size).catch((error) => {
    if (error instanceof InputError) throw error;
    return damaged(error);
  });
}

async function openText(name: string, noun: string): Promise<Contents> {
  const sources = await new Opener((source) => source).open(name);
  if (sources.length > 1) refuse(name, `it holds several files. Name one saved ${noun}.`);
  return { text: await wholeText(sources[0], new Reading(name, noun, { encoding: "utf-8" })) };
}
