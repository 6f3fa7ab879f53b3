import { useEffect, useState } from "preact/hooks";
import { addFiles } from "../state/intake.js";
import { view } from "./route.js";

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile)
    return [await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (!batch.length) return files;
    for (const inner of batch) files.push(...(await filesIn(inner)));
  }
}

/** A folder gives its files. Where the browser will not list it, it stays, and is refused by name. */
async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const groups = Array.from(items, (item) => {
    const [file, entry] = [item.getAsFile(), item.webkitGetAsEntry()];
    const itself = file ? [file] : [];
    return entry?.isDirectory ? filesIn(entry).catch(() => itself) : itself;
  });
  return (await Promise.all(groups)).flat();
}

/** Files may be dropped anywhere on the page. */
export function DropTarget() {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragover" | "dragleave" | "drop",
      handle: (event: DragEvent, transfer: DataTransfer) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event, event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover", () => setHovering(true));
    on("dragleave", ({ relatedTarget }) => setHovering(relatedTarget !== null));
    on("drop", (_, transfer) => {
      setHovering(false);
      if (view.value === "teach") location.hash = "fix";
      void droppedFiles(transfer).then(addFiles);
    });
    return () => listening.abort();
  }, []);
  return hovering ? <div class="drop-veil">Drop your files anywhere</div> : null;
}
