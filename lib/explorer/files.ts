/// <reference lib="dom" />

import { element } from "./elements.ts";

/** Reports the files that are dropped anywhere on the page, or picked with its button. */
export function watchFiles(onFiles: (files: File[]) => void): void {
  const picker = element<HTMLInputElement>("picker");
  element("open").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = "";
  };
  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") onFiles([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow);
}
