import { batch, signal } from "@preact/signals";
import { parseSettings, type Settings, type Simulation } from "../api.js";
import { fileFault, inspectTables } from "./inspect.js";
import { addTo, clearJournal, removeFrom } from "./journal.js";
import { restoreOrder, savedOrder } from "./order.js";
import { replaceSettings, resetSettings } from "./settings.js";
import { cancel, refresh, report, select } from "./solution.js";
import { corrections, firstLook, lastApplied, refused, removedNames, tables } from "./tables.js";
import { engine, interruption, liveEngine, runTask } from "./tasks.js";

/** The simulation that the files came from, if they did. */
export const sample = signal<Simulation | null>(null);

/** Sundial's own files are told from logs by their first line, which is far shorter than this. */
const HEAD_BYTES = 1024;

async function kindOf(file: File): Promise<"settings" | "corrections" | "table"> {
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  if (/^\s*\{/.test(head) && (/"sundial-/.test(head) || /\.json$/i.test(file.name))) return "settings";
  const names = head.split(/[\r\n]/, 1)[0] ?? "";
  return /\bclock_start\b/.test(names) && /\butc_start\b/.test(names) ? "corrections" : "table";
}

async function addTables(file: File): Promise<void> {
  const live = await liveEngine();
  const names = await addTo(live, file);
  const before = tables.value;
  tables.value = [...before, ...names.map((name) => ({ name, file }))];
  await inspectTables(live);
  // Reading it exhausted the memory, and would again in the next engine.
  if (live.stopped) {
    const { error } = tables.value.find((table) => table.file === file && table.error) ?? {};
    tables.value = before;
    for (const name of names) await removeFrom(live, name);
    refused.value = [...refused.value, { name: file.name, message: error ?? "It could not be read." }];
  }
}

function openSettings(name: string, saved: Settings): void {
  removedNames.clear();
  savedOrder.value = Object.keys(saved.files ?? {});
  replaceSettings(`opening ${name}`, saved);
}

async function addFile(file: File): Promise<void> {
  const kind = await kindOf(file);
  if (kind === "settings") openSettings(file.name, parseSettings(await file.text()));
  else if (kind === "corrections") corrections.value = { name: file.name, text: await file.text() };
  else await addTables(file);
}

/** Settings come first, since they say how the rest are read; then log-2 before log-10. */
function inReadingOrder(a: File, b: File): number {
  const rank = (file: File) => (/\.json$/i.test(file.name) ? 0 : 1);
  return rank(a) - rank(b) || a.name.localeCompare(b.name, "en", { numeric: true });
}

/** Takes logs, references, side tables, settings and corrections. One bad file does not stop the rest. */
export function addFiles(files: File[]): void {
  if (!files.length) return;
  // A real log must never be dated by a sample's position or its made-up weather.
  if (sample.value) startOver();
  refused.value = refused.value.filter(({ name }) => !files.some((file) => file.name === name));
  for (const file of files.toSorted(inReadingOrder)) {
    void runTask(`Reading ${file.name}`, () =>
      addFile(file).catch((error) => {
        refused.value = [...refused.value, { name: file.name, message: fileFault(error) }];
      }),
    );
  }
  void runTask("Reading the files", restoreOrder);
  refresh();
}

export function removeTable(name: string): void {
  if (sample.value && tables.value.length === 1) {
    startOver();
    return;
  }
  removedNames.add(name);
  savedOrder.value = savedOrder.value.filter((other) => other !== name);
  for (const logger of report.value?.loggers ?? []) {
    if (logger.files.includes(name)) removedNames.add(logger.name);
  }
  void runTask(`Removing ${name}`, async () => {
    const table = tables.value.find((other) => other.name === name);
    tables.value = tables.value.filter((other) => other !== table);
    if (firstLook.value?.name === name) firstLook.value = null;
    if (table) await removeFrom(engine(), name);
  });
  refresh();
}

export function removeCorrections(): void {
  corrections.value = null;
  refresh();
}

export function startOver(): void {
  batch(() => {
    cancel();
    tables.value = [];
    refused.value = [];
    for (const held of [corrections, firstLook, sample, interruption, lastApplied]) held.value = null;
    removedNames.clear();
    savedOrder.value = [];
    clearJournal();
    resetSettings();
    select();
  });
}
