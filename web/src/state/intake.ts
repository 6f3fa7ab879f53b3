// Takes the user's files into the project: logs, side tables, settings, corrections and saved projects.
import { batch } from "@preact/signals";
import { counted } from "../../../wasm/src/words/amounts.js";
import { openProject, parseSettings, type SavedProject, SundialError } from "../api.js";
import { withBlobs } from "../engine/blobs.js";
import { engineHolding, tablesOf } from "./held.js";
import { fileFault, inspectTable } from "./inspect.js";
import { commit, EMPTY, type HeldTable, type Project, project, reading } from "./project.js";
import { entryOf, pruned } from "./settings.js";
import { siteTablesAfterAdding } from "./site.js";
import { refresh, select } from "./solution.js";
import { refused } from "./tables.js";
import { engine, liveEngine, reportProgress, runTask } from "./tasks.js";

/** Sundial's own files are told from logs by their first line, which is far shorter than this. */
const HEAD_BYTES = 1024;

async function kindOf(file: File): Promise<"zip" | "settings" | "corrections" | "table"> {
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  if (head.startsWith("PK\x03\x04")) return "zip";
  if (/^\s*\{/.test(head) && (/"sundial-/.test(head) || /\.json$/i.test(file.name))) return "settings";
  const names = head.split(/[\r\n]/, 1)[0] ?? "";
  return /\bclock_start\b/.test(names) && /\butc_start\b/.test(names) ? "corrections" : "table";
}

/** Settings come first, since they say how the rest are read; then log-2 before log-10. */
function inReadingOrder(a: File, b: File): number {
  const rank = (file: File) => (/\.json$/i.test(file.name) ? 0 : 1);
  return rank(a) - rank(b) || a.name.localeCompare(b.name, "en", { numeric: true });
}

/** The tables that the settings list, in the settings' order. The others keep their places. */
function inSavedOrder({ tables, settings }: Project): HeldTable[] {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const listed = Object.keys(settings.files ?? {}).flatMap((name) => byName.get(name) ?? []);
  let next = 0;
  return tables.map((table) => (entryOf(settings.files, table.name) && listed[next++]) || table);
}

/** One drop of files, which is one step for Undo. The user may go on editing while it is read. */
class Intake {
  /** What the files have replaced of the project. */
  replaced: Partial<Project>;
  readonly added: HeldTable[] = [];
  readonly refusals: { name: string; message: string }[] = [];

  constructor(replaced: Partial<Project>) {
    this.replaced = replaced;
  }

  get draft(): Project {
    const base = { ...project.value, ...this.replaced };
    return { ...base, tables: [...base.tables, ...this.added] };
  }

  /** One bad file does not stop the rest. */
  async attempt(name: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error) => this.refusals.push({ name, message: fileFault(error) }));
  }

  open(saved: SavedProject<Blob>): void {
    if (this.replaced.tables?.length) {
      throw new SundialError("bad_project", "Only one saved project can be open. Drop this one by itself.");
    }
    this.replaced = { ...EMPTY, ...saved, settings: pruned(saved.settings) };
  }

  async read(file: File, kind: "settings" | "corrections" | "table" | "zip"): Promise<void> {
    if (kind === "settings") {
      const settings = pruned(parseSettings(await file.text()));
      this.replaced = { ...this.replaced, settings, formerSite: null, edits: null };
    } else if (kind === "corrections") {
      this.replaced = { ...this.replaced, corrections: { name: file.name, text: await file.text() } };
    } else {
      await this.#addTables(file);
    }
  }

  async #addTables(file: File): Promise<void> {
    const { tables: present, settings } = this.draft;
    const live = await engineHolding(present);
    const tables = await tablesOf(live, { name: file.name, content: file });
    for (const table of tables) {
      const { error = "It could not be read." } = await inspectTable(live, table, settings);
      // Reading it exhausted the memory, and would again in the next engine.
      if (live.stopped) throw new SundialError("out_of_memory", error);
    }
    this.added.push(...tables);
  }

  /** Null where nothing was taken in. */
  get outcome(): Project | null {
    const { draft, added, replaced } = this;
    const opened = replaced.settings !== undefined && replaced.settings !== EMPTY.settings;
    if (!added.length && !opened && !replaced.corrections) return null;
    const listed = opened || added.some(({ name }) => entryOf(draft.settings.files, name));
    const tables = listed ? inSavedOrder(draft) : draft.tables;
    const names = tables.map(({ name }) => name);
    return { ...draft, tables, siteTables: replaced.settings ? names : siteTablesAfterAdding(names) };
  }
}

/** Opens the saved project among the files, zipped or unpacked, and returns the other files with their kinds. */
async function openSaved(intake: Intake, files: File[]) {
  const entries = files.map((file) => ({
    path: file.name,
    read: async () => new Uint8Array(await file.arrayBuffer()),
  }));
  let others = files;
  await intake.attempt("The saved project", async () => {
    others = [];
    const saved = await openProject(entries);
    if (saved) intake.open(withBlobs(saved));
    else others = files;
  });
  const rest: { file: File; kind: Awaited<ReturnType<typeof kindOf>> }[] = [];
  for (const file of others.toSorted(inReadingOrder)) {
    await intake.attempt(file.name, async () => {
      const kind = await kindOf(file);
      const saved = kind === "zip" && (await liveEngine().call("openProject", file.name, file));
      if (saved) intake.open(saved);
      else rest.push({ file, kind });
    });
  }
  return rest;
}

/** Reads files into the project, or into `fresh` in its place. Call it within a task. */
export async function takeIn(
  name: string,
  files: File[],
  cancelled: AbortSignal,
  fresh?: Project,
): Promise<void> {
  const intake = new Intake(fresh ?? {});
  reading.value = true;
  try {
    const rest = await openSaved(intake, files);
    for (const [index, { file, kind }] of rest.entries()) {
      cancelled.throwIfAborted();
      if (rest.length > 1) reportProgress(`Reading ${file.name}`, index / rest.length);
      await intake.attempt(file.name, () => intake.read(file, kind));
    }
  } finally {
    reading.value = false;
  }
  cancelled.throwIfAborted();
  const { outcome, refusals, replaced } = intake;
  const again = new Set(files.map((file) => file.name));
  batch(() => {
    const earlier = replaced.tables ? [] : refused.value.filter((file) => !again.has(file.name));
    refused.value = [...earlier, ...refusals];
    if (outcome) commit(name, outcome);
    else if (engine().stopped) refresh();
    if (outcome && replaced.tables) select();
  });
}

export function addFiles(files: File[]): void {
  if (!files.length) return;
  const what = (files.length === 1 && files[0]?.name) || counted(files.length, "file");
  // A real log must never be dated by a sample's position or its made-up weather.
  void runTask(`Reading ${what}`, (cancelled) =>
    takeIn(`adding ${what}`, files, cancelled, project.value.sample ? EMPTY : undefined),
  );
}
