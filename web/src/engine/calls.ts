import type { Part } from "../../../wasm/src/intake.js";
import { openProjectZip } from "../../../wasm/src/project-zip.js";
import type { HostedSundial } from "../../../wasm/src/sundial.js";
import type { EvaluationOptions, ProgressListener, Settings } from "../api.js";
import { blobOf, chunksOf, withBlobs, type ZipEntry, zipOf } from "./blobs.js";

const contentOf = (blob: Blob) => ({ size: blob.size, chunks: chunksOf(blob) });

/** What a worker does on request: the typed API, with blobs for files and one channel for progress. */
export function callsOn(sundial: HostedSundial, onProgress: ProgressListener) {
  return {
    addFile: (name: string, blob: Blob) => sundial.addFile(name, contentOf(blob)),
    addTables: (name: string, blob: Blob, wanted?: Part[]) =>
      sundial.addTables(name, contentOf(blob), wanted),
    async openProject(name: string, blob: Blob) {
      const saved = await openProjectZip(name, new Uint8Array(await blob.arrayBuffer()));
      return saved && withBlobs(saved);
    },
    removeFile: sundial.removeFile.bind(sundial),
    inspect: sundial.inspect.bind(sundial),
    rawImage: sundial.rawImage.bind(sundial),
    solve: (settings: Settings) => sundial.solve(settings, onProgress),
    loggerPlots: sundial.loggerPlots.bind(sundial),
    segmentPlots: sundial.segmentPlots.bind(sundial),
    lightPlots: sundial.lightPlots.bind(sundial),
    loggerImage: sundial.loggerImage.bind(sundial),
    correctedFile: (name: string) => blobOf(sundial.correctedFile(name), "text/csv"),
    corrections: sundial.corrections.bind(sundial),
    reportHtml: sundial.reportHtml.bind(sundial),
    apply(name: string, corrections: string, settings: Settings) {
      const file = sundial.apply(name, corrections, settings);
      const { output, rows_by_status, notices } = file;
      return { output, rows_by_status, notices, content: blobOf(file, "text/csv") };
    },
    evaluate: (name: string, settings: Settings, options?: EvaluationOptions) =>
      sundial.evaluate(name, settings, options, onProgress),
    simulate: sundial.simulate.bind(sundial),
    zip: (entries: ZipEntry[]) => zipOf(entries, (name) => sundial.correctedFile(name), onProgress),
  };
}

export type Calls = ReturnType<typeof callsOn>;
