// The one solve of the project, and the part of it that is on show.
import { batch, computed, signal } from "@preact/signals";
import { worstFirst } from "../../../wasm/src/words/overview.js";
import type { Report } from "../api.js";
import { pressEnded } from "../ui/press.js";
import { engineHolding } from "./held.js";
import { inspectTables, resultIsNear, updateFirstLook } from "./inspect.js";
import { type Project, project } from "./project.js";
import { mayHoldLog, settings, solvedRoles } from "./tables.js";
import { cancelTasks, runTask } from "./tasks.js";

/** Counts the requests for a solution. */
const revision = signal(0);
const solved = signal<{ report: Report | null; revision: number }>({ report: null, revision: 0 });

export const report = computed(() => solved.value.report);

/** The report no longer answers to the project, so nothing may be downloaded from it. */
export const stale = computed(() => solved.value.revision !== revision.value);

/** Every logger with its files, solved or not. */
export const foundLoggers = computed(() => {
  const { loggers = [], problems = [] } = report.value ?? {};
  const found = new Map(problems.flatMap(({ logger, files = [] }) => (logger ? [[logger, files]] : [])));
  for (const { name, files } of loggers) found.set(name, files);
  return found;
});

const chosen = signal<{ logger?: string; segment?: number }>({});

/** The logger on show. It stays on show when an edit makes it fail. */
export const selectedName = computed(() => {
  const { logger } = chosen.value;
  return logger !== undefined && foundLoggers.value.has(logger)
    ? logger
    : worstFirst(report.value?.loggers ?? [])[0]?.name;
});

export const selectedLogger = computed(() =>
  report.value?.loggers.find(({ name }) => name === selectedName.value),
);

/** The user's choice, or else the longest. */
export const selectedSegment = computed(() => {
  const segments = selectedLogger.value?.segments ?? [];
  const longest = () => segments.toSorted((a, b) => b.length_days - a.length_days)[0];
  return segments.find(({ segment }) => segment === chosen.value.segment) ?? longest();
});

export function select(logger?: string, segment?: number): void {
  chosen.value = { logger, segment };
}

async function solve(given: Project, outdated: () => boolean): Promise<Report | null> {
  const engine = await engineHolding(given.tables);
  await inspectTables(engine, given);
  if (!outdated() && !resultIsNear(given)) await updateFirstLook(engine);
  if (outdated()) return null;
  const next = mayHoldLog.value && !given.corrections ? await engine.call("solve", settings.value) : null;
  if (outdated()) return null;
  next?.passed_over.push(...given.passedOver);
  solvedRoles.value = new Map([
    ...(next?.passed_over ?? []).map(({ file }) => [file, null] as const),
    ...(next?.inputs ?? []).map(({ name, role }) => [name, role] as const),
  ]);
  if (!next?.loggers.length || next.problems.length) await updateFirstLook(engine);
  return next;
}

/** Solves again. Changes that come faster than they can be solved are solved together. */
export function refresh(): void {
  const wanted = revision.peek() + 1;
  const outdated = () => wanted !== revision.value;
  revision.value = wanted;
  void runTask("Finding the times", async () => {
    let next: Report | null = null;
    try {
      if (!outdated()) next = await solve(project.value, outdated);
    } finally {
      await pressEnded();
      if (!outdated()) {
        batch(() => {
          if (chosen.value.logger !== selectedName.value) select(selectedName.value);
          solved.value = { report: next, revision: wanted };
        });
      }
    }
  });
}

export function cancel(): void {
  batch(() => {
    cancelTasks();
    solved.value = { report: null, revision: ++revision.value };
  });
}

let last = project.peek();
project.subscribe((next) => {
  const changed = (["tables", "passedOver", "settings", "corrections"] as const).some(
    (key) => next[key] !== last[key],
  );
  last = next;
  if (changed) refresh();
});
