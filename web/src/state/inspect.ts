import { type Settings, SundialError } from "../api.js";
import { type Engine, messageOf } from "../engine/engine.js";
import type { HeldTable, Project } from "./project.js";
import {
  firstLook,
  logs,
  type Reading,
  readings,
  readingsChanged,
  readSettings,
  type Table,
} from "./tables.js";

/** The message of an error that concerns one file alone. Any other goes on up. */
export function fileFault(error: unknown): string {
  if (error instanceof SundialError) return messageOf(error);
  throw error;
}

/** How a table reads under these settings. */
export async function inspectTable(engine: Engine, table: HeldTable, settings: Settings): Promise<Reading> {
  const own = readSettings(table.name, settings);
  const inspectedWith = JSON.stringify(own);
  const last = readings.get(table);
  if (last?.inspectedWith === inspectedWith) return last;
  let reading: Reading;
  try {
    reading = { inspectedWith, inspection: await engine.call("inspect", table.name, own) };
  } catch (error) {
    const message = fileFault(error);
    // A side table is read in another way, and the solution reports what is wrong with it.
    const isSideTable = own.role === "sites" || own.role === "anchors";
    // The last good inspection stays, so that its columns can still be chosen from.
    reading = { inspectedWith, inspection: last?.inspection, error: isSideTable ? undefined : message };
  }
  readings.set(table, reading);
  return reading;
}

/** Brings each table's inspection up to date with the settings. */
export async function inspectTables(engine: Engine, { tables, settings }: Project): Promise<void> {
  try {
    for (const table of tables) await inspectTable(engine, table, settings);
  } finally {
    readingsChanged.value++;
  }
}

/** Files of this size in all are solved in under half a second. */
const QUICK_BYTES = 4e6;

/** The result would then replace the first look almost as soon as that was drawn. */
export function resultIsNear({ tables, settings }: Project): boolean {
  const bytes = tables.reduce((sum, { source }) => sum + source.content.size, 0);
  return settings.lat !== undefined && bytes < QUICK_BYTES;
}

export async function updateFirstLook(engine: Engine): Promise<void> {
  const readable = logs.value.filter((table) => !table.error);
  const shown = readable.find((table) => table.name === firstLook.value?.name) ?? readable[0];
  if (shown) await lookAt(engine, shown);
  else firstLook.value = null;
}

export async function lookAt(engine: Engine, table: Table): Promise<void> {
  const { name, source, inspectedWith } = firstLook.value ?? {};
  if (name === table.name && source === table.source && inspectedWith === table.inspectedWith) return;
  const image = await engine.call("rawImage", table.name, readSettings(table.name)).catch((error) => {
    if (engine.stopped) throw error;
    return null;
  });
  firstLook.value = { ...table, image };
}
