// Emscripten's loader, which the build writes to wasm/generated.
export default function load(options: {
  instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void): void;
}): Promise<Record<string, (...args: unknown[]) => { value?: unknown; code?: string; message?: string }>>;
