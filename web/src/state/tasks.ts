import { computed, signal } from "@preact/signals";
import { Engine, messageOf, type Progress, Stopped } from "../engine/engine.js";

const current = signal(new Engine());
let queue: Promise<void> = Promise.resolve();
let cancelling = new AbortController();

/** What is being done now. */
export const taskName = signal<string | null>(null);
const ownProgress = signal<Progress | null>(null);
export const progress = computed(() => current.value.progress.value ?? ownProgress.value);

/** For a task whose long part is on the page, and not in the engine. */
export function reportProgress(stage: string, done: number): void {
  ownProgress.value = { stage, done };
}

/** Why the last task did not finish. */
export const interruption = signal<{ cancelled: boolean; message: string } | null>(null);

/** The engine that holds the user's files, if it has not been stopped. */
export const engine = (): Engine => current.value;

/** That engine, or a new and empty one if it was stopped. */
export function liveEngine(): Engine {
  if (current.value.stopped) current.value = new Engine();
  return current.value;
}

/** Runs work on the user's files after all that was asked for before it. Never rejects. */
export function runTask(name: string, work: (cancelled: AbortSignal) => Promise<void>): Promise<void> {
  const cancelled = cancelling.signal;
  // Not when it starts, or a task that was waiting would hide the failure of the one before.
  interruption.value = null;
  queue = queue.then(async () => {
    if (cancelled.aborted) return;
    taskName.value = name;
    try {
      await work(cancelled);
    } catch (error) {
      const unwanted = cancelled.aborted || error instanceof Stopped;
      // The first failure is the cause of those that follow it.
      if (!unwanted) interruption.value ??= { cancelled: false, message: messageOf(error) };
    } finally {
      taskName.value = null;
      ownProgress.value = null;
    }
  });
  return queue;
}

/** Ends the running task and those that wait. The solution goes with the engine; the files and settings stay. */
export function cancelTasks(): void {
  cancelling.abort();
  cancelling = new AbortController();
  current.value.stop();
  interruption.value = {
    cancelled: true,
    message: "Stopped. Your files and settings are as they were.",
  };
}
