import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { filesIn, read, ROOT } from "../../docs/tools/project.ts";

const PAGES = ["README.md", ...filesIn("docs", ".md")];

function proseOf(page: string): string {
  return read(page).replace(/^```.*?^```/gms, "");
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  );
}

function linksOf(page: string): URL[] {
  return [...proseOf(page).replace(/`[^`]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g)]
    .map(([, target]) => new URL(target, new URL(page, ROOT)))
    .filter(({ protocol }) => protocol === "file:");
}

function resolves(link: URL): boolean {
  const [file, anchor] = link.href.split("#");
  return existsSync(link) && (!anchor || anchorsOf(file).includes(decodeURIComponent(anchor)));
}

Deno.test("every relative link and anchor in the README and the manual resolves", () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page).filter((link) => !resolves(link)).map((link) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});

Deno.test("the manual's index links to every page", () => {
  const listed = ["README.md", "docs/README.md"].map((page) => new URL(page, ROOT))
    .concat(linksOf("docs/README.md")).map(({ pathname }) => pathname);
  assertEquals(PAGES.filter((page) => !listed.includes(new URL(page, ROOT).pathname)), []);
});
