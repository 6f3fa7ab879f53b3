// Takes files out of the project, and changes their order.
import { batch } from "@preact/signals";
import type { FileSettings } from "../api.js";
import { commit, EMPTY, project } from "./project.js";
import { entryOf, fileSettings, pruned } from "./settings.js";
import { siteAfterRemoving } from "./site.js";
import { cancel, foundLoggers, select } from "./solution.js";
import { firstLook, refused } from "./tables.js";
import { interruption } from "./tasks.js";

const without = <T>(record: Record<string, T> = {}, names: string[]) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));

/** A logger may be named after its first file. Where it has settings, its other files keep that name for them. */
function keepingName(removed: string): Record<string, FileSettings> {
  const [logger, files = []] = [...foundLoggers.value].find(([, [first]]) => first === removed) ?? [];
  if (!logger || !entryOf(project.value.settings.loggers, logger)) return {};
  return Object.fromEntries(files.slice(1).map((file) => [file, { logger, ...fileSettings(file) }]));
}

/** What was said of the file goes with it, or another file of that name would be given it. */
export function removeTable(name: string): void {
  const { tables, settings, sample } = project.value;
  if (sample && tables.length === 1) {
    startOver();
    return;
  }
  const emptied = [...foundLoggers.value].filter(([, files]) => files.every((file) => file === name));
  const gone = [name, ...emptied.map(([logger]) => logger)];
  const rest = pruned({
    ...settings,
    files: { ...without(settings.files, [name]), ...keepingName(name) },
    loggers: without(settings.loggers, gone),
  });
  commit(`removing ${name}`, {
    tables: tables.filter((table) => table.name !== name),
    ...(tables.length === 1 && { passedOver: [] }),
    ...siteAfterRemoving(name, rest),
  });
}

export const removeCorrections = () => commit("removing the corrections", { corrections: null });

/** Puts these tables in this order, in the places that they hold among the others. */
export function putInOrder(names: string[]): void {
  const { tables } = project.value;
  const ordered = names.flatMap((name) => tables.find((table) => table.name === name) ?? []);
  let next = 0;
  commit("the order of the files", {
    tables: tables.map((table) => (ordered.includes(table) && ordered[next++]) || table),
    edits: Symbol("order"),
  });
}

export function startOver(): void {
  batch(() => {
    cancel();
    commit("starting over", EMPTY);
    refused.value = [];
    firstLook.value = null;
    interruption.value = null;
    select();
  });
}
