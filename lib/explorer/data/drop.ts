/// <reference lib="dom" />

/** Reports the files, and those in any folders, that are dropped anywhere on the page. */
export function watchDrops(onFiles: (files: Promise<File[]>) => void): void {
  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type !== "drop") return;
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file").map(
      (item) => {
        const entry = item.webkitGetAsEntry();
        return entry?.isDirectory ? filesUnder(entry) : [item.getAsFile()!];
      },
    );
    onFiles(Promise.all(items).then((files) => files.flat()));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow);
}

/** A file under its path, which tells apart the files of different subjects' folders. */
export function atPath(file: File, path = file.webkitRelativePath): File {
  return path ? new File([file], path) : file;
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject)
    );
    return [atPath(file, entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader(), files: File[][] = [];
  // A browser lists a folder a hundred entries at a time.
  while (true) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject)
    );
    if (entries.length === 0) return files.flat();
    files.push(
      ...await Promise.all(entries.filter(({ name }) => !name.startsWith(".")).map(filesUnder)),
    );
  }
}
