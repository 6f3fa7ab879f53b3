import { computed, signal } from "@preact/signals";
import type {
  AppliedFile,
  FileSettings,
  Inspection,
  LightImage,
  ReadSettings,
  Role,
  Settings,
} from "../api.js";

import { fileSettings, userSettings } from "./settings.js";

/** One table in the engine. A zip or a workbook gives several, which share their `file`. */
export interface Table {
  name: string;
  file: File;

  /** How it reads, or else why it does not; and the settings, as JSON, under which that was found. */
  inspection?: Inspection;
  error?: string;
  inspectedWith?: string;
}

export const tables = signal<Table[]>([]);

/** The names of the tables that the user took away, and of their loggers. */
export const removedNames = new Set<string>();

/** Files that gave no table at all. */
export const refused = signal<{ name: string; message: string }[]>([]);

/** A corrections.csv. While there is one, the logs are corrected by it and nothing is solved. */
export const corrections = signal<{ name: string; text: string } | null>(null);

/** What became of the file that was last corrected by another's clock. */
export const lastApplied = signal<Pick<AppliedFile, "output" | "rows_by_status" | "notices"> | null>(null);

/** A log's light before anything is solved. */
export const firstLook = signal<{ name: string; inspectedWith?: string; image: LightImage | null } | null>(
  null,
);

const guessedRole = (table: Table): Role =>
  fileSettings(table.name).role ?? table.inspection?.likely_role ?? "log";
const hasLog = computed(() => tables.value.some((table) => guessedRole(table) === "log"));

/** The user's choice, or else what the content suggests. A station's record with no log beside it is the log. */
export function roleOf(table: Table): Role {
  const role = guessedRole(table);
  return role === "reference" && !hasLog.value && !fileSettings(table.name).role ? "log" : role;
}

export const logs = computed(() => tables.value.filter((table) => roleOf(table) === "log"));

/** What the core is given, and what the settings file holds: the user's word, and each present file's role. */
export const settings = computed((): Settings => {
  const files = tables.value.map((table) => [
    table.name,
    { ...fileSettings(table.name), role: roleOf(table) },
  ]);
  return { ...userSettings.value, files: Object.fromEntries(files) };
});

const READ_KEYS = [
  "time_column",
  "logger_column",
  "reboot_column",
  "light_column",
  "temperature_column",
  "humidity_column",
  "pressure_column",
  "soil_moisture_column",
  "rain_column",
  "date_order",
  "decimal",
  "stamp_rule",
] satisfies (keyof ReadSettings)[];

/** How a file is read. Top-level settings, which a settings file may bring, hold for logs alone. */
export function readSettings(name: string): FileSettings {
  const own = fileSettings(name);
  const shared = (own.role ?? "log") === "log" ? userSettings.value : {};
  const all: ReadSettings = { ...shared, ...own };
  return {
    role: own.role,
    ...Object.fromEntries(READ_KEYS.filter((key) => key in all).map((key) => [key, all[key]])),
  };
}
