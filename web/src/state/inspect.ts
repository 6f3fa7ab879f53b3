import { SundialError } from "../api.js";
import { type Engine, messageOf } from "../engine/engine.js";
import { firstLook, logs, readSettings, settings, type Table, tables } from "./tables.js";

/** The message of an error that concerns one file alone. Any other goes on up. */
export function fileFault(error: unknown): string {
  if (error instanceof SundialError) return messageOf(error);
  throw error;
}

async function inspected(engine: Engine, table: Table): Promise<Table> {
  const own = readSettings(table.name);
  const inspectedWith = JSON.stringify(own);
  try {
    return {
      ...table,
      inspectedWith,
      error: undefined,
      inspection: await engine.call("inspect", table.name, own),
    };
  } catch (error) {
    // The last good inspection stays, so that its columns can still be chosen from.
    const message = fileFault(error);
    // A side table is read in another way, and the solution reports what is wrong with it.
    const isSideTable = own.role === "sites" || own.role === "anchors";
    return { ...table, inspectedWith, error: isSideTable ? undefined : message };
  }
}

/** Files of this size in all are solved in under half a second. */
const QUICK_BYTES = 4e6;

/** The result would then replace the first look almost as soon as that was drawn. */
function resultIsNear(): boolean {
  const bytes = tables.value.reduce((sum, { file }) => sum + file.size, 0);
  return settings.value.lat !== undefined && bytes < QUICK_BYTES;
}

/** Brings each table's inspection up to date with the settings, and the first look if there is time to see it. */
export async function inspectTables(engine: Engine): Promise<void> {
  for (const table of tables.value) {
    if (table.inspectedWith === JSON.stringify(readSettings(table.name))) continue;
    const next = await inspected(engine, table);
    tables.value = tables.value.map((other) => (other === table ? next : other));
  }
  if (!resultIsNear()) await updateFirstLook(engine);
}

export async function updateFirstLook(engine: Engine): Promise<void> {
  const readable = logs.value.filter((table) => !table.error);
  const shown = readable.find((table) => table.name === firstLook.value?.name) ?? readable[0];
  if (shown) await lookAt(engine, shown);
  else firstLook.value = null;
}

export async function lookAt(engine: Engine, { name, inspectedWith }: Table): Promise<void> {
  if (firstLook.value?.name === name && firstLook.value.inspectedWith === inspectedWith) return;
  const image = await engine.call("rawImage", name, readSettings(name)).catch((error) => {
    if (engine.stopped) throw error;
    return null;
  });
  firstLook.value = { name, inspectedWith, image };
}
