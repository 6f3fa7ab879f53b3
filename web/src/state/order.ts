import { signal } from "@preact/signals";
import { addTo, removeFrom } from "./journal.js";
import { fileSettings } from "./settings.js";
import { refresh } from "./solution.js";
import { logs, tables } from "./tables.js";
import { liveEngine, runTask } from "./tasks.js";

/** The files as the opened settings list them, until the user gives another order. */
export const savedOrder = signal<string[]>([]);

/** A table can be read again by itself unless it came out of an archive or a workbook. */
export const isMovable = (name: string): boolean =>
  tables.value.some(
    (table) =>
      table.name === name &&
      !/\.(zip|gz|xls[xm])$/i.test(table.file.name) &&
      tables.value.every((other) => other === table || other.file !== table.file),
  );

/** The core takes files in the order of their arrival, so those out of place are given to it again. */
async function arrange(names: string[]): Promise<void> {
  const present = tables.value.map(({ name }) => name).filter((name) => names.includes(name));
  const first = names.findIndex((name, at) => name !== present[at]);
  if (first < 0 || !names.every(isMovable)) return;
  const live = await liveEngine();
  for (const name of names.slice(first)) {
    const table = tables.value.find((other) => other.name === name);
    if (!table) continue;
    // A second file of one name must keep the name that its settings are under.
    const file = new File([table.file], name);
    await removeFrom(live, name);
    tables.value = tables.value.filter((other) => other !== table);
    await addTo(live, file);
    tables.value = [...tables.value, { ...table, file }];
  }
}

export function putInOrder(names: string[]): void {
  savedOrder.value = [];
  void runTask("Changing the order", () => arrange(names));
  refresh();
}

/** Only the order of one logger's downloads can change a result. */
export async function restoreOrder(): Promise<void> {
  const downloads = new Map<string, string[]>();
  for (const name of savedOrder.value) {
    const table = logs.value.find((log) => log.name === name);
    const logger = table && (fileSettings(name).logger ?? table.inspection?.serial);
    if (logger) downloads.set(logger, [...(downloads.get(logger) ?? []), name]);
  }
  for (const names of downloads.values()) await arrange(names);
}
