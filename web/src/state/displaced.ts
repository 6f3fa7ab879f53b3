import { computed, signal } from "@preact/signals";
import type { LoggerReport } from "../api.js";
import { loggerSettings } from "./settings.js";
import { report, stale } from "./solution.js";
import { tables } from "./tables.js";

const KEYS = ["pins", "choices", "left_out"] as const;

/** The files that each edit was first used with. "The last row" of other files is another moment. */
const madeFor = new WeakMap<object, string>();
const confirmations = signal(0);

const editsFor = ({ name }: LoggerReport) => KEYS.flatMap((key): object[] => loggerSettings(name)[key] ?? []);
const filesOf = ({ files }: LoggerReport) =>
  JSON.stringify(files.map((name) => [name, tables.value.find((table) => table.name === name)?.file.size]));

/** A logger whose files have changed under its own edits. */
export const displaced = computed((): LoggerReport | undefined => {
  void confirmations.value;
  if (stale.value) return undefined;
  const moved = report.value?.loggers.filter((logger) => {
    const files = filesOf(logger);
    const edits = editsFor(logger);
    for (const edit of edits) if (!madeFor.has(edit)) madeFor.set(edit, files);
    return edits.some((edit) => madeFor.get(edit) !== files);
  });
  return moved?.[0];
});

export function confirmEdits(logger: LoggerReport): void {
  for (const edit of editsFor(logger)) madeFor.set(edit, filesOf(logger));
  confirmations.value++;
}
