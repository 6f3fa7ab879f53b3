// What follows from the project's tables before they are solved.
import { computed, signal } from "@preact/signals";
import {
  type FileSettings,
  type Inspection,
  type LightImage,
  type ReadSettings,
  type Role,
  SENSOR_COLUMNS,
  type Settings,
} from "../api.js";
import { type HeldTable, project } from "./project.js";
import { entryOf, fileSettings, userSettings } from "./settings.js";

/** How a table reads, or else why it does not; and the settings, as JSON, under which that was found. */
export interface Reading {
  inspection?: Inspection;
  error?: string;
  inspectedWith?: string;
}

export type Table = HeldTable & Reading;

export const readings = new WeakMap<HeldTable, Reading>();
/** Counts the changes to `readings`, which are announced a batch at a time. */
export const readingsChanged = signal(0);

const heldTables = computed(() => project.value.tables);

export const tables = computed((): Table[] => {
  void readingsChanged.value;
  return heldTables.value.map((table) => ({ ...table, ...readings.get(table) }));
});

export const corrections = computed(() => project.value.corrections);

/** Files that gave no table at all. */
export const refused = signal<{ name: string; message: string }[]>([]);

/** A log's light before anything is solved. */
export const firstLook = signal<(Table & { image: LightImage | null }) | null>(null);

/** The core judges whether a file from a folder or a zip is a log at all, unless it is given a role. */
export const isFound = ({ source }: HeldTable) => Boolean(source.found) || /\.zip$/i.test(source.name);

/** The role that the core is given: the user's choice, or else what the content suggests. */
function givenRole(table: Table): Role | undefined {
  const likely = table.inspection?.likely_role ?? "log";
  return fileSettings(table.name).role ?? (isFound(table) && likely !== "reference" ? undefined : likely);
}

/** The role that each table had in the latest solve; null where it was passed over. */
export const solvedRoles = signal(new Map<string, Role | null>());

export function roleOf(table: Table): Role | null {
  const solved = solvedRoles.value.get(table.name);
  return givenRole(table) ?? (solved === undefined ? "log" : solved);
}

export const logs = computed(() => tables.value.filter((table) => roleOf(table) === "log"));

const possibleLogs = computed(
  () => tables.value.filter((table) => (givenRole(table) ?? "log") === "log").length,
);
export const mayHoldLog = computed(() => possibleLogs.value > 0);

/**
 * What the core is given, and what the settings file holds: the user's word, each present file's role, and
 * merged series where there are several logs.
 */
export const settings = computed((): Settings => {
  const files = tables.value.map((table) => [
    table.name,
    { ...fileSettings(table.name), role: givenRole(table) },
  ]);
  const { files: _, output, ...others } = userSettings.value;
  const merging = possibleLogs.value > 1 ? { ...output, merge: output?.merge ?? true } : output;
  return { ...others, output: merging, files: Object.fromEntries(files) };
});

const READ_KEYS = [
  "time_column",
  "logger_column",
  "reboot_column",
  ...SENSOR_COLUMNS,
  "date_order",
  "decimal",
  "stamp_rule",
] satisfies (keyof ReadSettings)[];

/** How a file is read. Top-level settings, which a settings file may bring, hold for logs alone. */
export function readSettings(name: string, given = userSettings.value): FileSettings {
  const own = entryOf(given.files, name) ?? {};
  const shared = (own.role ?? "log") === "log" ? given : {};
  const all: ReadSettings = { ...shared, ...own };
  return {
    role: own.role,
    ...Object.fromEntries(READ_KEYS.filter((key) => key in all).map((key) => [key, all[key]])),
  };
}
