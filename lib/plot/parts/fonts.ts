import { readBytes } from "../../io/disk.ts";

const FILES = ["DejaVuSansCondensed.ttf", "DejaVuSansCondensed-Bold.ttf"];

async function load(): Promise<Uint8Array[]> {
  const manifest = () => import.meta.resolve("dejavu-fonts-ttf/package.json");
  // Deno may fetch a package only once something is imported from it.
  if (!manifest().startsWith("file:")) {
    await import("dejavu-fonts-ttf/package.json", { with: { type: "json" } });
  }
  return Promise.all(FILES.map((file) => readBytes(new URL(`ttf/${file}`, manifest()))));
}

let loading: Promise<Uint8Array[]> | undefined;

/** Our regular and bold fonts, which make an image the same on any machine, then the caller's. */
export async function loadFonts(paths: readonly string[] = []): Promise<Uint8Array[]> {
  return [...await (loading ??= load()), ...await Promise.all(paths.map(readBytes))];
}
