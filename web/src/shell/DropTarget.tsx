import { useEffect, useState } from "preact/hooks";
import { addSources, type Source, sourceOf } from "../state/intake.js";
import { view } from "./route.js";

async function filesIn(entry: FileSystemEntry): Promise<Source[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return [{ name: entry.fullPath.slice(1), content, found: true }];
  }
  if (entry.name.startsWith(".")) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Source[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (!batch.length) return files;
    for (const inner of batch) files.push(...(await filesIn(inner)));
  }
}

/** A folder gives its files. Where the browser will not list it, it stays, and is refused by name. */
async function droppedFiles({ items }: DataTransfer): Promise<Source[]> {
  const groups = Array.from(items, (item) => {
    const [file, entry] = [item.getAsFile(), item.webkitGetAsEntry()];
    const itself = file ? [sourceOf(file)] : [];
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
      void droppedFiles(transfer).then(addSources);
    });
    return () => listening.abort();
  }, []);
  return hovering ? <div class="drop-veil">Drop your files anywhere</div> : null;
}
