// The functions of wasm/bindings.cpp, with their failures thrown as SundialError.
import load from "#loader";
import { outOfMemory, SundialError } from "./error.js";
import type { ProgressListener, WasmSource } from "./types/api.js";
import type { LightImage, LightPlots, LoggerPlots, SegmentPlots } from "./types/plots.js";
import type { Simulation } from "./types/simulation.js";
import type { ZoneTable } from "./zones.js";

type Json = string;
/** Part of the module's own memory: it holds until the next call. */
type View = Uint8Array;

interface Functions {
  start(findZone: (name: string) => ZoneTable | null, match: (pattern: string, path: string) => string): void;
  reserve(size: number): void;
  reserved(): View;
  addFile(name: string, origin: string, sha256: string, originBytes: number, found: boolean): string;
  removeFile(name: string): void;
  inspect(name: string, settings: Json): Json;
  rawImage(name: string, settings: Json): LightImage | null;
  grouping(settings: Json): Json;
  summary(report: Json): string;
  openMerged(path: string): number;
  solve(settings: Json, now_s: number, onProgress: ProgressListener): Json;
  loggerPlots(logger: string): LoggerPlots;
  segmentPlots(logger: string, segment: number): SegmentPlots;
  lightPlots(logger: string, segment: number, fromDay: number, toDay: number): Partial<LightPlots>;
  loggerImage(logger: string, corrected: boolean): LightImage | null;
  corrections(): string;
  openCorrected(name: string): number;
  openApplied(name: string, corrections: string, settings: Json): { summary: Json; writer: number };
  nextChunk(writer: number): View;
  closeWriter(writer: number): void;
  evaluate(name: string, settings: Json, options: Json, onProgress: ProgressListener): Json;
  simulate(options: Json): { files: Simulation["files"]; summary: Json };
}

export type Core = <Name extends keyof Functions>(
  name: Name,
  ...args: Parameters<Functions[Name]>
) => ReturnType<Functions[Name]>;

function failure(code: string, message: string): SundialError {
  if (code === "out_of_memory") return outOfMemory();
  if (code !== "internal") return new SundialError(code, message);
  return new SundialError(code, `Sundial failed through a fault of its own (${message}). Please report it.`);
}

export async function loadCore(wasm: WasmSource): Promise<Core> {
  const compiled =
    wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm as BufferSource);
  const functions = await new Promise<Awaited<ReturnType<typeof load>>>((resolve, reject) => {
    load({
      instantiateWasm: (imports, ready) =>
        void WebAssembly.instantiate(compiled, imports).then(ready, reject),
    }).then(resolve, reject);
  });
  return (name, ...args) => {
    try {
      const { value, code, message = "" } = functions[name]?.(...args) ?? { code: "internal", message: name };
      if (code !== undefined) throw failure(code, message);
      return value as ReturnType<Functions[typeof name]>;
    } catch (error) {
      throw error instanceof WebAssembly.RuntimeError ? failure("internal", error.message) : error;
    }
  };
}
