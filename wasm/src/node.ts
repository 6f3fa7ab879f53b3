// The package in Node.
import { newHash, ownModule } from "./node-host.js";
import { startSundial } from "./sundial.js";
import type { Sundial, WasmSource } from "./types/api.js";

export * from "./public.js";

export function createSundial({ wasm }: { wasm?: WasmSource } = {}): Promise<Sundial> {
  return startSundial(wasm ?? ownModule(), { newHash });
}
