/// <reference lib="dom" />

export type Theme = "light" | "dark";

/** In a notebook the page is in a frame, which must grow to fit it. */
export function fitFrame(): void {
  const frame = frameElement as HTMLElement | null;
  if (!frame) return;
  document.documentElement.classList.add("framed");
  new ResizeObserver(() => {
    const { height } = document.body.getBoundingClientRect();
    // A notebook hides the cells that are out of sight.
    if (height > 0) frame.style.height = `${Math.ceil(height)}px`;
  }).observe(document.body);
}

/** Reports the theme now and at each change: the notebook's if there is one, else the system's. */
export function followTheme(onTheme: (theme: Theme) => void): void {
  const system = matchMedia("(prefers-color-scheme: dark)"),
    notebook = frameElement?.ownerDocument.body;
  const report = (): void => {
    const dark = frameElement ? hasLightText(frameElement) : system.matches;
    onTheme(document.documentElement.dataset.theme = dark ? "dark" : "light");
  };
  system.addEventListener("change", report);
  if (notebook) new MutationObserver(report).observe(notebook, { attributes: true });
  report();
}

/** Every notebook marks its theme in its own way, but all of them colour their text. */
function hasLightText(element: Element): boolean {
  const [red, green, blue] = getComputedStyle(element).color.match(/[\d.]+/g)?.map(Number) ?? [];
  return red + green + blue > 3 * 128;
}

/** Hands the user a file. */
export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Copies an element's text. Where the browser forbids that, selects it for the user to copy. */
export async function copyText(source: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent!);
    return true;
  } catch {
    getSelection()?.selectAllChildren(source);
    return false;
  }
}
