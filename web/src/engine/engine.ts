import { signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import { withoutFlags } from "../../../wasm/src/words/results.js";
import { SundialError } from "../api.js";
import type { Calls } from "./calls.js";
import { wasmModule } from "./module.js";
import type { Host } from "./worker.js";
import EngineWorker from "./worker.js?worker&inline";

export interface Progress {
  stage: string;
  /** From 0 to 1. */
  done: number;
}

/** What the calls in flight reject with when their engine is stopped. */
export class Stopped extends Error {}

export const messageOf = (error: unknown): string =>
  withoutFlags(error instanceof Error ? error.message : String(error));

/** After these the wasm's memory cannot be trusted. */
const FATAL_CODES = ["out_of_memory", "internal"];

/**
 * One Sundial in a worker of its own. Calls run in the order made.
 * Stopping is the only way to cancel, and is final: the files go with the worker.
 */
export class Engine {
  /** That of the running call, where it reports any. */
  readonly progress = signal<Progress | null>(null);
  readonly #worker = new EngineWorker();
  readonly #host: Remote<Host> = wrap(this.#worker);
  readonly #waiting = new Set<(reason: Error) => void>();
  readonly #started: Promise<void>;
  #stopped = false;

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => {
      if (data.progress && !this.#stopped) this.progress.value = data.progress;
    });
    this.#worker.addEventListener("error", () => {
      this.stop(new SundialError("internal", "Sundial's worker stopped. Try again, or try a newer browser."));
    });
    this.#started = wasmModule().then((module) => this.#host.start(module));
    // A failure to start is told to the first call.
    this.#started.catch(() => {});
  }

  get stopped(): boolean {
    return this.#stopped;
  }

  /** Rejects with a `SundialError`, or with `Stopped`. */
  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#stopped) return reject(new Stopped());
      this.#waiting.add(reject);
      this.#started
        .then(async () => {
          const reply = await this.#host.call(name, args);
          this.progress.value = null;
          if ("value" in reply) return resolve(reply.value as Awaited<ReturnType<Calls[Name]>>);
          reject(new SundialError(reply.code, reply.message));
          if (FATAL_CODES.includes(reply.code)) this.stop();
        })
        .catch(reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.#stopped = true;
    this.#worker.terminate();
    this.progress.value = null;
    for (const reject of this.#waiting) reject(reason);
  }
}
