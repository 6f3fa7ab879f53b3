// Takes the user's files into the project: logs, side tables, settings, corrections and saved projects.
import { batch } from "@preact/signals";
import { EARLIER_OUTPUT, HEAD_BYTES, isOwnOutput, whyNoLog } from "../../../wasm/src/no-logs.js";
import { counted } from "../../../wasm/src/words/amounts.js";
import { openProject, type PassedOver, parseSettings, type SavedProject, SundialError } from "../api.js";
import { withBlobs } from "../engine/blobs.js";
import { engineHolding, tablesOf } from "./held.js";
import { fileFault, inspectTable } from "./inspect.js";
import { commit, EMPTY, type HeldTable, type Project, project, reading } from "./project.js";
import { entryOf } from "./settings.js";
import { siteTablesAfterAdding } from "./site.js";
import { refresh, select } from "./solution.js";
import { refused } from "./tables.js";
import { engine, liveEngine, reportProgress, runTask } from "./tasks.js";

export type Source = HeldTable["source"];
type Kind = "zip" | "settings" | "corrections" | "table" | { passedOver: string };

/** A file as the user gave it. */
export const sourceOf = (file: File): Source => ({ name: file.name, content: file });

/** Sundial's own files are told from logs by their first line. */
async function kindOf({ name, content, found }: Source): Promise<Kind> {
  const [byName, isJson] = [found && whyNoLog(name), /\.json$/i.test(name)];
  if (byName && !isJson) return { passedOver: byName };
  const bytes = new Uint8Array(
    await content
      .slice(0, HEAD_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
  const head = new TextDecoder().decode(bytes);
  if (found) {
    // Settings at the top of a folder are meant for it. Those further down went with some earlier result.
    if (isJson && !name.includes("/") && head.includes('"sundial-settings"')) return "settings";
    const reason = byName || (isOwnOutput(bytes) && EARLIER_OUTPUT);
    return reason ? { passedOver: reason } : "table";
  }
  if (head.startsWith("PK\x03\x04")) return "zip";
  if (/^\s*\{/.test(head) && (/"sundial-/.test(head) || isJson)) return "settings";
  const names = head.split(/[\r\n]/, 1)[0] ?? "";
  return /\bclock_start\b/.test(names) && /\butc_start\b/.test(names) ? "corrections" : "table";
}

/** Settings come first, since they say how the rest are read; then log-2 before log-10. */
function inReadingOrder(a: Source, b: Source): number {
  const rank = (file: Source) => (/\.json$/i.test(file.name) ? 0 : 1);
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
  readonly passedOver: PassedOver[] = [];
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
    this.replaced = { ...EMPTY, ...saved };
  }

  async read(file: Source, kind: Kind): Promise<void> {
    if (typeof kind === "object") {
      this.passedOver.push({ file: file.name, reason: kind.passedOver });
    } else if (kind === "settings") {
      const settings = parseSettings(await file.content.text());
      this.replaced = { ...this.replaced, settings, formerSite: null, edits: null };
    } else if (kind === "corrections") {
      this.replaced = { ...this.replaced, corrections: { name: file.name, text: await file.content.text() } };
    } else {
      await this.#addTables(file);
    }
  }

  async #addTables(file: Source): Promise<void> {
    const { tables: present, settings } = this.draft;
    const live = await engineHolding(present);
    const tables = await tablesOf(live, file);
    if (!tables.length) this.passedOver.push({ file: file.name, reason: "It holds no tables." });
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
    const passedOver = [...draft.passedOver, ...this.passedOver];
    return {
      ...draft,
      tables,
      passedOver,
      siteTables: replaced.settings ? names : siteTablesAfterAdding(names),
    };
  }
}

/** Opens the saved project among the files, zipped or unpacked, and returns the other files with their kinds. */
async function openSaved(intake: Intake, files: Source[]) {
  const entries = files.map((file) => ({
    path: file.name,
    read: async () => new Uint8Array(await file.content.arrayBuffer()),
  }));
  let others = files;
  await intake.attempt("The saved project", async () => {
    others = [];
    const saved = await openProject(entries);
    if (saved) intake.open(withBlobs(saved));
    else others = files;
  });
  const rest: { file: Source; kind: Kind }[] = [];
  for (const file of others.toSorted(inReadingOrder)) {
    await intake.attempt(file.name, async () => {
      const kind = await kindOf(file);
      const saved = kind === "zip" && (await liveEngine().call("openProject", file.name, file.content));
      if (saved) intake.open(saved);
      else rest.push({ file, kind });
    });
  }
  return rest;
}

/** Reads files into the project, or into `fresh` in its place. Call it within a task. */
export async function takeIn(
  name: string,
  files: Source[],
  cancelled: AbortSignal,
  { fresh, folder }: { fresh?: Project; folder?: string },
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
  const { refusals, replaced } = intake;
  let { outcome } = intake;
  if (outcome && folder) outcome = { ...outcome, settings: { ...outcome.settings, folder } };
  if (!outcome && intake.passedOver.length)
    refusals.push({ name: folder ?? "The folder", message: "None of its files is a log." });
  const again = new Set(files.map((file) => file.name));
  batch(() => {
    const earlier = replaced.tables ? [] : refused.value.filter((file) => !again.has(file.name));
    refused.value = [...earlier, ...refusals];
    if (outcome) commit(name, outcome);
    else if (engine().stopped) refresh();
    if (outcome && replaced.tables) select();
  });
}

/** Takes files, and whole folders, whose files are named by paths that begin with the folder's name. */
export function addSources(sources: Source[]): void {
  if (!sources.length) return;
  const [top, other] = new Set(sources.map(({ name, found }) => (found ? name.split("/")[0] : undefined)));
  const oneFolder = other === undefined && sources.every(({ found }) => found) ? top : undefined;
  const what = oneFolder ?? ((sources.length === 1 && sources[0]?.name) || counted(sources.length, "file"));
  void runTask(`Reading ${what}`, (cancelled) => {
    // A real log must never be dated by a sample's position or its made-up weather.
    const fresh = project.value.sample ? EMPTY : undefined;
    // Paths start within the first folder, as the command's do. A later one keeps its name, to stay apart.
    const folder = (fresh ?? project.value).tables.length ? undefined : oneFolder;
    const named = folder
      ? sources.map((source) => ({ ...source, name: source.name.slice(folder.length + 1) }))
      : sources;
    return takeIn(`adding ${what}`, named, cancelled, { fresh, folder });
  });
}

/** Takes what a chooser of files or of a folder gives. */
export const addFiles = (files: File[]) =>
  addSources(
    files.map((file) =>
      file.webkitRelativePath
        ? { name: file.webkitRelativePath, content: file, found: true }
        : sourceOf(file),
    ),
  );
