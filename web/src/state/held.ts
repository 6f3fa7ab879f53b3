// Keeps the engine's tables in step with the project's.
import { bySource, SundialError } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { type HeldTable, project } from "./project.js";
import { liveEngine } from "./tasks.js";

const holdings = new WeakMap<Engine, HeldTable[]>();

/** An engine that holds these tables and no others, in their order. Call it within a task. */
export async function engineHolding(wanted = project.value.tables): Promise<Engine> {
  const engine = liveEngine();
  const held = holdings.get(engine) ?? [];
  const isWanted = new Set(wanted);
  // The core takes tables in the order of their arrival, so all after the first misplaced one are given again.
  const placed: HeldTable[] = [];
  let inOrder = true;
  for (const table of held) {
    if (isWanted.has(table) && table !== wanted[placed.length]) inOrder = false;
    if (inOrder && isWanted.has(table)) placed.push(table);
    else await engine.call("removeFile", table.name);
  }
  holdings.set(engine, placed);
  for (const { source, tables } of bySource(wanted.slice(placed.length))) {
    const parts = tables.map(({ name, part }) => ({ name, part }));
    await engine.call("addTables", source, parts).catch((error) => {
      throw error instanceof SundialError
        ? new SundialError(error.code, `${source.name}: ${error.message}`)
        : error;
    });
    placed.push(...tables);
  }
  return engine;
}

/** Reads a new file. Its tables get names that the engine's present ones do not have. */
export async function tablesOf(engine: Engine, source: HeldTable["source"]): Promise<HeldTable[]> {
  const parts = await engine.call("addTables", source);
  const tables = parts.map((part) => ({ ...part, source }));
  // The engine would go on naming a file that gave nothing, whatever is undone.
  if (!parts.length) await engine.call("removeFile", source.name);
  holdings.get(engine)?.push(...tables);
  return tables;
}
