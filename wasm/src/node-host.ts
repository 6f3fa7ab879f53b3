// Node reads the module from disk, and has a faster SHA-256 of its own.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

let compiled: WebAssembly.Module | undefined;

/** The package's sundial.wasm, which lies beside each bundle. */
export function ownModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(new URL("./sundial.wasm", import.meta.url)));
  return compiled;
}

export const newHash = () => createHash("sha256");
