// What follows from the project's tables before they are solved.
import { computed, signal } from "@preact/signals";
import type { FileSettings, Inspection, LightImage, ReadSettings, Role, Settings } from "../api.js";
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

/** The user's choice, or else what the content suggests. */
export const roleOf = (table: Table): Role =>
  fileSettings(table.name).role ?? table.inspection?.likely_role ?? "log";

export const logs = computed(() => tables.value.filter((table) => roleOf(table) === "log"));

/** What the core is given, and what the settings file holds: the user's word, and each present file's role. */
export const settings = computed((): Settings => {
  const files = tables.value.map((table) => [
    table.name,
    { ...fileSettings(table.name), role: roleOf(table) },
  ]);
  const { files: _, ...others } = userSettings.value;
  return { ...others, files: Object.fromEntries(files) };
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
export function readSettings(name: string, given = userSettings.value): FileSettings {
  const own = entryOf(given.files, name) ?? {};
  const shared = (own.role ?? "log") === "log" ? given : {};
  const all: ReadSettings = { ...shared, ...own };
  return {
    role: own.role,
    ...Object.fromEntries(READ_KEYS.filter((key) => key in all).map((key) => [key, all[key]])),
  };
}
