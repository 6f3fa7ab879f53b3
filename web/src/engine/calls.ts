import type { Part } from "../../../wasm/src/intake.js";
import { openProjectZip } from "../../../wasm/src/project-zip.js";
import type { HostedSundial } from "../../../wasm/src/sundial.js";
import type { EvaluationOptions, ProgressListener, ProjectTable, Report, Settings } from "../api.js";
import { blobOf, chunksOf, withBlobs, type ZipEntry, zipOf } from "./blobs.js";

const contentOf = (blob: Blob) => ({ size: blob.size, chunks: chunksOf(blob) });

/** What a worker does on request: the typed API, with blobs for files and one channel for progress. */
export function callsOn(sundial: HostedSundial, onProgress: ProgressListener) {
  return {
    addFile: (name: string, blob: Blob) => sundial.addFile(name, contentOf(blob)),
    addTables: ({ name, content, found }: ProjectTable<Blob>["source"], wanted?: Part[]) =>
      sundial.addTables(name, contentOf(content), wanted, { found }),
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
    mergedFile: (path: string) => blobOf(sundial.mergedFile(path), "text/csv"),
    summary: sundial.summary.bind(sundial),
    /** With a report, the zip also holds every file that the command writes for it, each named after `prefix`. */
    zip(entries: ZipEntry[], report?: Report | null, prefix = "") {
      const results = (report ? sundial.outputs(report) : []).map(({ path, content }) => ({
        name: prefix + path,
        content,
      }));
      return zipOf([...results, ...entries], onProgress);
    },
  };
}

export type Calls = ReturnType<typeof callsOn>;
