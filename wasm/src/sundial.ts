import { type Core, loadCore } from "./core.js";
import { type Hash, type InPlace, type Part, takeIn } from "./intake.js";
import { checkPattern, loggerIn } from "./logger-from.js";
import { outputsOf } from "./outputs.js";
import { reportHtml } from "./report/document.js";
import type { AddOptions, FileContent, Sundial, WasmSource } from "./types/api.js";
import type { Report } from "./types/report.js";
import type { Settings } from "./types/settings.js";
import { findZone } from "./zones.js";

/** What each host does in its own way. */
export interface Host {
  newHash(): Hash;
  /** Copies a chunk of output out of the core's memory. */
  copyChunk?(view: Uint8Array): Uint8Array;
}

/** With what only the command and the page use. No other call may be made while a file is read in place. */
export interface HostedSundial extends Sundial {
  addFile(name: string, content: FileContent | InPlace, options?: AddOptions): Promise<string[]>;
  /** As `addFile`, and can take only some of the tables, under names of the caller's. */
  addTables(
    name: string,
    content: FileContent | InPlace,
    wanted?: Part[],
    options?: AddOptions,
  ): Promise<Part[]>;
}

/** JSON would turn NaN into null, which means "not given". As text it is refused by name. */
const json = (value: object = {}): string =>
  JSON.stringify(value, (_, field) =>
    typeof field === "number" && !Number.isFinite(field) ? String(field) : field,
  );

function settingsJson(settings: Settings = {}): string {
  checkPattern(settings.logger_from);
  return json(settings);
}

const quiet = (): void => {};

/** Frees the writer of a file that was asked for and never read to its end. */
const abandoned = new FinalizationRegistry<() => void>((close) => close());

const closer = (core: Core, writer: number) => () => core("closeWriter", writer);

function chunksOf(core: Core, copy: (view: Uint8Array) => Uint8Array, writer: number): Iterable<Uint8Array> {
  const close = closer(core, writer);
  function* read() {
    try {
      for (let view = core("nextChunk", writer); view.length > 0; view = core("nextChunk", writer))
        yield copy(view);
    } finally {
      close();
    }
  }
  const chunks = read();
  abandoned.register(chunks, close);
  return chunks;
}

/** A new, empty set of files, on the given module. */
export async function startSundial(wasm: WasmSource, host: Host): Promise<HostedSundial> {
  const { newHash, copyChunk = (view) => view.slice() } = host;
  const core = await loadCore(wasm);
  core("start", findZone, loggerIn);
  let adding: Promise<unknown> = Promise.resolve();
  // By name. A member of an archive is forgotten with the last of that archive's tables.
  const passedOver = new Map<string, { reason: string; beside: Set<string> }>();
  const addTables: HostedSundial["addTables"] = async (name, content, wanted, options) => {
    const added = adding.then(() => takeIn(core, name, content, newHash(), { wanted, ...options }));
    adding = added.catch(quiet);
    const intake = await added;
    const beside = new Set(intake.held.map((table) => table.name));
    for (const { file, reason } of intake.passedOver) passedOver.set(file, { reason, beside });
    return intake.held;
  };

  const sundial: HostedSundial = {
    addTables,
    addFile: async (name, content, options) =>
      (await addTables(name, content, undefined, options)).map((table) => table.name),
    removeFile(name) {
      core("removeFile", name);
      const emptied = [...passedOver.values()].find(
        ({ beside }) => beside.delete(name) && beside.size === 0,
      )?.beside;
      for (const [file, { beside }] of passedOver)
        if (file === name || beside === emptied) passedOver.delete(file);
    },
    inspect: (name, settings) => JSON.parse(core("inspect", name, json(settings))),
    rawImage: (name, settings) => core("rawImage", name, json(settings)),

    grouping: (settings) => JSON.parse(core("grouping", settingsJson(settings))),
    solve(settings, onProgress = quiet) {
      const report: Report = JSON.parse(core("solve", settingsJson(settings), Date.now() / 1000, onProgress));
      for (const [file, { reason }] of passedOver) report.passed_over.push({ file, reason });
      return report;
    },

    loggerPlots: (logger) => core("loggerPlots", logger),
    segmentPlots: (logger, segment) => core("segmentPlots", logger, segment),
    lightPlots(logger, segment, fromDay, toDay) {
      const { light, events } = core("lightPlots", logger, segment, fromDay, toDay);
      return light && events ? { light, events } : null;
    },
    loggerImage: (logger, when) => core("loggerImage", logger, when === "after"),
    correctedFile: (name) => chunksOf(core, copyChunk, core("openCorrected", name)),
    corrections: () => core("corrections"),
    mergedFile: (path) => chunksOf(core, copyChunk, core("openMerged", path)),
    summary: (report) => core("summary", json(report)),
    reportHtml: (report) => reportHtml(sundial, report),
    outputs: (report) => outputsOf(sundial, report),

    apply(name, corrections, settings) {
      const { summary, writer } = core("openApplied", name, corrections, settingsJson(settings));
      return Object.assign(chunksOf(core, copyChunk, writer), JSON.parse(summary));
    },
    evaluate: (name, settings, options, onProgress = quiet) =>
      JSON.parse(core("evaluate", name, settingsJson(settings), json(options), onProgress)),
    simulate(options) {
      const { files, summary } = core("simulate", json(options));
      return { files, ...JSON.parse(summary) };
    },
  };
  return sundial;
}
