// The package in a browser or a bundler, which finds sundial.wasm by the address below.
import { sha256 } from "@noble/hashes/sha2.js";
import { startSundial } from "./sundial.js";
import type { Sundial, WasmSource } from "./types/api.js";

export * from "./public.js";

/** A new, empty set of files. `wasm` stands in for the package's own sundial.wasm. */
export async function createSundial({ wasm }: { wasm?: WasmSource } = {}): Promise<Sundial> {
  return startSundial(
    wasm ?? (await (await fetch(new URL("./sundial.wasm", import.meta.url))).arrayBuffer()),
    { newHash: sha256.create },
  );
}
