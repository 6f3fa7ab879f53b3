import { batch, computed, signal } from "@preact/signals";
import type { Report, Settings } from "../api.js";
import { inspectTables, updateFirstLook } from "./inspect.js";
import { userSettings } from "./settings.js";
import { corrections, lastApplied, logs, settings, tables } from "./tables.js";
import { cancelTasks, liveEngine, runTask } from "./tasks.js";

/** Counts the changes to the files and settings. */
const revision = signal(0);
const solved = signal<{ report: Report | null; revision: number }>({ report: null, revision: 0 });

export const report = computed(() => solved.value.report);

/** The report no longer answers to the files and settings, so nothing may be downloaded from it. */
export const stale = computed(() => solved.value.revision !== revision.value);

const chosen = signal<{ logger?: string; segment?: number }>({});

export const selectedLogger = computed(() => {
  const loggers = report.value?.loggers ?? [];
  return loggers.find(({ name }) => name === chosen.value.logger) ?? loggers[0];
});

/** The user's choice, or else the longest. */
export const selectedSegment = computed(() => {
  const segments = selectedLogger.value?.segments ?? [];
  const longest = () => segments.toSorted((a, b) => b.length_days - a.length_days)[0];
  return segments.find(({ segment }) => segment === chosen.value.segment) ?? longest();
});

export function select(logger?: string, segment?: number): void {
  chosen.value = { logger, segment };
}

/** Solves again. Changes that come faster than they can be solved are solved together. */
export function refresh(): void {
  const wanted = ++revision.value;
  lastApplied.value = null;
  void runTask("Finding the times", async (cancelled) => {
    if (wanted !== revision.value) return;
    let next: Report | null = null;
    try {
      const engine = await liveEngine();
      await inspectTables(engine);
      if (logs.value.length && !corrections.value) next = await engine.call("solve", settings.value);
      if (!next?.loggers.length || next.problems.length) await updateFirstLook(engine);
    } finally {
      if (!cancelled.aborted) solved.value = { report: next, revision: wanted };
    }
  });
}

export function cancel(): void {
  batch(() => {
    cancelTasks();
    solved.value = { report: null, revision: ++revision.value };
  });
}

let lastSettings: Settings = userSettings.value;
userSettings.subscribe((next) => {
  if (next !== lastSettings && tables.peek().length) refresh();
  lastSettings = next;
});
