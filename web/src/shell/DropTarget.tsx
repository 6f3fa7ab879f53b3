import { type FileWithPath, fromEvent } from "file-selector";
import { useEffect, useState } from "preact/hooks";
import { addSources, type Source, sourceOf } from "../state/intake.js";
import { runTask } from "../state/tasks.js";
import { view } from "./route.js";

/** A file from a folder has a path such as "/season/pond/1.csv". */
function sourceOfDropped(file: FileWithPath): Source {
  const name = file.relativePath.replace(/^\.?\//, "");
  return name.includes("/") ? { name, content: file, found: true } : sourceOf(file);
}

function addDropped(event: DragEvent): void {
  // The browser gives the files only during the event, so they cannot wait for their turn.
  const listing = (fromEvent(event) as Promise<FileWithPath[]>).catch(() => null);
  void runTask("Listing the files", async (cancelled) => {
    const files = await listing;
    cancelled.throwIfAborted();
    if (!files) throw new Error("The browser could not list those files. Choose them with a button instead.");
    if (!files.length) throw new Error("What you dropped holds no files.");
    addSources(files.map(sourceOfDropped));
  });
}

/** Files may be dropped anywhere on the page. */
export function DropTarget() {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover", () => setHovering(true));
    on("dragleave", ({ relatedTarget }) => setHovering(relatedTarget !== null));
    on("drop", (event) => {
      setHovering(false);
      if (view.value === "teach") location.hash = "fix";
      addDropped(event);
    });
    return () => listening.abort();
  }, []);
  return hovering ? <div class="drop-veil">Drop your files anywhere</div> : null;
}
