import type { Inspection } from "./inspection.js";
import type { LightImage, LightPlots, LoggerPlots, SegmentPlots } from "./plots.js";
import type { Notice, Report, Status } from "./report.js";
import type { FileSettings, Settings } from "./settings.js";
import type { Evaluation, EvaluationOptions, Simulation, SimulationOptions } from "./simulation.js";

export type ProgressListener = (stage: string, done: number) => void;

/** Bytes in hand, or a large file that is read piece by piece so that it is held only once. */
export type FileContent = Uint8Array | { size: number; chunks: AsyncIterable<Uint8Array> };

/** The bytes of sundial.wasm, or a `WebAssembly.Module` compiled from them. */
export type WasmSource = object;

export interface AddOptions {
  /** The file lay in a folder, and `name` is its path there. If it is no log, the report lists it as passed over. */
  found?: boolean;
}

export interface OutputFile {
  /** Relative, with "/" between its folders. */
  path: string;
  /** How many rows it has, where that is known beforehand. */
  rows?: number;
  content(): Iterable<Uint8Array>;
}

/** A corrected CSV in chunks, to be read once, and what became of its rows. */
export interface AppliedFile extends Iterable<Uint8Array> {
  /** The name for the file. */
  output: string;
  rows_by_status: Record<Status, number>;
  notices: Notice[];
}

/**
 * A set of files and their latest solution. `createSundial()` makes one.
 * Bad input throws a `SundialError`, whose `code` is stable and whose message names the way out.
 */
export interface Sundial {
  /** Adds a text, xlsx, gzip or zip file. Returns the distinct names under which its tables are held. */
  addFile(name: string, content: FileContent, options?: AddOptions): Promise<string[]>;
  removeFile(name: string): void;
  inspect(name: string, settings?: FileSettings): Inspection;
  /** A file's light on its own clock, before anything is solved; null with neither light nor temperature. */
  rawImage(name: string, settings?: FileSettings): LightImage | null;

  /** Which files make which logger, without solving. */
  grouping(settings: Settings): { logger: string; files: string[] }[];
  /** Dates every log. A file or logger that cannot be used is listed under `problems`. */
  solve(settings: Settings, onProgress?: ProgressListener): Report;

  /** These draw on the latest `solve`. Segments count from 1. */
  loggerPlots(logger: string): LoggerPlots;
  segmentPlots(logger: string, segment: number): SegmentPlots;
  lightPlots(logger: string, segment: number, fromDay: number, toDay: number): LightPlots | null;
  loggerImage(logger: string, when: "before" | "after"): LightImage | null;
  /** The corrected CSV of one input, in chunks, to be read once. */
  correctedFile(name: string): Iterable<Uint8Array>;
  /** `corrections.csv` */
  corrections(): string;
  /** One of the report's `merged` files, in chunks, to be read once. */
  mergedFile(path: string): Iterable<Uint8Array>;
  /** These take the latest report: `summary.csv`, `report.html`, and every file that `sundial fix` writes. */
  summary(report: Report): string;
  reportHtml(report: Report): string;
  outputs(report: Report): OutputFile[];

  /** Corrects another file from the same clock by the text of a `corrections.csv`. */
  apply(name: string, corrections: string, settings?: Settings): AppliedFile;
  /** Hides the clock of a trusted log, and measures how well each method finds it again. */
  evaluate(
    name: string,
    settings: Settings,
    options?: EvaluationOptions,
    onProgress?: ProgressListener,
  ): Evaluation;
  simulate(options?: SimulationOptions): Simulation;
}
