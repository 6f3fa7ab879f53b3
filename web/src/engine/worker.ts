import { expose } from "comlink";
import { isOutOfMemory, outOfMemory, SundialError } from "../../../wasm/src/error.js";
import { startSundial } from "../../../wasm/src/sundial.js";
import { type Calls, callsOn } from "./calls.js";
import { newHash } from "./hash.js";

/** An error loses its code on the way out of a worker, so it travels as a value. */
export type Reply = { value: unknown } | { code: string; message: string };

let calls: Calls;
/** Calls wait their turn here, so that the next begins while the page is still drawing the last. */
let queue: Promise<unknown> = Promise.resolve();

function failureOf(error: unknown): Reply {
  if (error instanceof SundialError) return { code: error.code, message: error.message };
  if (error instanceof DOMException) {
    const message =
      "The file could not be read. If it was moved or changed since you chose it, add it again.";
    return { code: "unreadable", message };
  }
  if (isOutOfMemory(error)) return failureOf(outOfMemory());
  return {
    code: "internal",
    message: `Sundial met an error of its own (${error}). Your files are untouched.`,
  };
}

const host = {
  async start(module: WebAssembly.Module): Promise<void> {
    calls = callsOn(await startSundial(module, { newHash }), (stage, done) =>
      postMessage({ progress: { stage, done } }),
    );
  },
  call(name: keyof Calls, args: unknown[]): Promise<Reply> {
    const reply = queue
      .then(() => Reflect.apply(calls[name], undefined, args))
      .then((value): Reply => ({ value }), failureOf);
    queue = reply;
    return reply;
  },
};

export type Host = typeof host;
expose(host);
