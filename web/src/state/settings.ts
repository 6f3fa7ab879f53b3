import { computed, signal } from "@preact/signals";
import type { FileSettings, LoggerSettings, Settings } from "../api.js";

/** The settings as they stood after one edit, and that edit's name. */
interface Step {
  name: string;
  settings: Settings;
}

const history = signal<{ steps: Step[]; at: number }>({ steps: [{ name: "", settings: {} }], at: 0 });

/** All that the user has said. It changes only through `edit`, so that each change can be undone. */
export const userSettings = computed(() => history.value.steps[history.value.at]?.settings ?? {});
export const undoName = computed(() => history.value.steps[history.value.at]?.name);
export const redoName = computed(() => history.value.steps[history.value.at + 1]?.name);

/** Without the keys that say nothing, so that equal settings are written alike. */
function pruned<T>(value: T): T | undefined {
  if (Array.isArray(value)) return value.length ? value : undefined;
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, pruned(item)])
    .filter(([, item]) => item !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** `name` completes "Undo: …". */
export function replaceSettings(name: string, next: Settings): void {
  const settings = pruned(next) ?? {};
  if (JSON.stringify(settings) === JSON.stringify(userSettings.value)) return;
  const { steps, at } = history.value;
  history.value = { steps: [...steps.slice(0, at + 1), { name, settings }], at: at + 1 };
}

export function edit(name: string, change: Settings): void {
  replaceSettings(name, { ...userSettings.value, ...change });
}

/** A name from a user's file may be anything, "constructor" included. */
export function entryOf<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export const fileSettings = (file: string): FileSettings => entryOf(userSettings.value.files, file) ?? {};

/** What was said of one logger alone; with null, of all. */
export function loggerSettings(logger: string | null): LoggerSettings {
  return logger === null ? userSettings.value : (entryOf(userSettings.value.loggers, logger) ?? {});
}

export function editFile(name: string, file: string, change: FileSettings): void {
  edit(name, { files: { ...userSettings.value.files, [file]: { ...fileSettings(file), ...change } } });
}

export function editLogger(name: string, logger: string | null, change: LoggerSettings): void {
  if (logger === null) edit(name, change);
  else
    edit(name, {
      loggers: { ...userSettings.value.loggers, [logger]: { ...loggerSettings(logger), ...change } },
    });
}

export function undo(): void {
  if (undoName.value) history.value = { ...history.value, at: history.value.at - 1 };
}

export function redo(): void {
  if (redoName.value) history.value = { ...history.value, at: history.value.at + 1 };
}

export function resetSettings(settings: Settings = {}): void {
  history.value = { steps: [{ name: "", settings }], at: 0 };
}
