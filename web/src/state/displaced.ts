import { computed } from "@preact/signals";
import type { LoggerReport } from "../api.js";
import { commit, type HeldTable, project } from "./project.js";
import { loggerSettings, pruned, ROW_EDITS } from "./settings.js";
import { report, stale } from "./solution.js";

/** The files that each edit was first used with. "The last row" of other files is another moment. */
const madeFor = new WeakMap<object, (HeldTable | undefined)[]>();

/** A logger whose files have changed under its own edits. */
export const displaced = computed((): LoggerReport | undefined => {
  if (stale.value) return undefined;
  const byName = new Map(project.value.tables.map((table) => [table.name, table]));
  const moved = report.value?.loggers.filter((logger) => {
    const files = logger.files.map((name) => byName.get(name));
    const edits = ROW_EDITS.flatMap((key): object[] => loggerSettings(logger.name)[key] ?? []);
    for (const edit of edits) if (!madeFor.has(edit)) madeFor.set(edit, files);
    return edits.some((edit) => {
      const then = madeFor.get(edit) ?? [];
      return then.length !== files.length || then.some((table, at) => table !== files[at]);
    });
  });
  return moved?.[0];
});

/** Makes the logger's edits afresh, for its present files. */
export function confirmEdits({ name }: LoggerReport): void {
  const { settings } = project.value;
  const loggers = { ...settings.loggers, [name]: structuredClone(loggerSettings(name)) };
  commit("keeping the edits", { settings: pruned({ ...settings, loggers }) });
}
