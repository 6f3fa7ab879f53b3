import type { Engine } from "../engine/engine.js";
import { tables } from "./tables.js";

/** What the engine was given and lost, in order. A table's name depends on all that came before it. */
let journal: ({ file: File; names: string[] } | { removed: string })[] = [];

/** Holds the name of a file that has since been removed, which may have been a large one. */
const PLACEHOLDER = new Blob(["removed"]);

export async function addTo(engine: Engine, file: File): Promise<string[]> {
  const names = await engine.call("addFile", file.name, file);
  journal.push({ file, names });
  return names;
}

export async function removeFrom(engine: Engine, name: string): Promise<void> {
  journal.push({ removed: name });
  if (!engine.stopped) await engine.call("removeFile", name);
}

/** Gives a new engine the same tables under the same names. */
export async function replay(engine: Engine): Promise<void> {
  for (const entry of journal) {
    if ("removed" in entry) await engine.call("removeFile", entry.removed);
    else if (tables.value.some(({ file }) => file === entry.file))
      await engine.call("addFile", entry.file.name, entry.file);
    else for (const name of entry.names) await engine.call("addFile", name, PLACEHOLDER);
  }
}

export function clearJournal(): void {
  journal = [];
}
