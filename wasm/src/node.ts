// The package in Node, which reads the module from disk and has a faster SHA-256 of its own.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { startSundial } from "./sundial.js";
import type { Sundial, WasmSource } from "./types/api.js";

export * from "./public.js";

let compiled: WebAssembly.Module | undefined;

function ownModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(new URL("./sundial.wasm", import.meta.url)));
  return compiled;
}

export function createSundial({ wasm }: { wasm?: WasmSource } = {}): Promise<Sundial> {
  return startSundial(wasm ?? ownModule(), () => createHash("sha256"));
}
