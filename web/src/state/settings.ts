import { computed } from "@preact/signals";
import type { FileSettings, LoggerSettings, Settings } from "../api.js";
import { commit, type Project, project } from "./project.js";

/** All that the user has said. */
export const userSettings = computed(() => project.value.settings);

/** What is known of a deployment, in the groups that are given together. */
export const FACTS = [
  ["lat", "lon"],
  ["zone"],
  ["after"],
  ["before"],
  ["deployed"],
  ["retrieved"],
  ["counter_unit_s"],
] as const;

/** The edits that speak of rows and segments. */
export const ROW_EDITS = ["choices", "pins", "left_out"] as const;

function withoutBlanks<T>(value: T): T | undefined {
  if (Array.isArray(value)) return value.length ? value : undefined;
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, withoutBlanks(item)])
    .filter(([, item]) => item !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** Without the keys that say nothing, so that equal settings are written alike. */
export const pruned = (settings: Settings): Settings => withoutBlanks(settings) ?? {};

export function picked(settings: LoggerSettings, keys: readonly (keyof LoggerSettings)[]): LoggerSettings {
  return pruned(Object.fromEntries(keys.map((key) => [key, settings[key]])));
}

export const factsOf = (settings: LoggerSettings) => picked(settings, FACTS.flat());

/** `name` completes "Undo …". */
export function edit(name: string, change: Settings): void {
  const { settings: before, tables } = project.value;
  const settings = pruned({ ...before, ...change });
  const same = (view: (settings: Settings) => unknown) =>
    JSON.stringify(view(settings)) === JSON.stringify(view(before));
  if (same((all) => all)) return;
  const site: Partial<Project> = same(({ lat, lon }) => [lat, lon])
    ? {}
    : { siteTables: tables.map((table) => table.name), formerSite: null };
  commit(name, { settings, edits: Symbol(name), ...site });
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
