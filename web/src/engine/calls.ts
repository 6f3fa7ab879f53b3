import type { EvaluationOptions, ProgressListener, Settings, Sundial } from "../api.js";
import { blobOf, type ZipEntry, zipOf } from "./blobs.js";

/** Read in pieces, so that a large file is held only once, inside the wasm. */
async function* chunksOf(blob: Blob): AsyncIterable<Uint8Array> {
  const chunkBytes = 8 << 20;
  for (let at = 0; at < blob.size; at += chunkBytes) {
    yield new Uint8Array(await blob.slice(at, at + chunkBytes).arrayBuffer());
  }
}

/** What a worker does on request: the typed API, with blobs for files and one channel for progress. */
export function callsOn(sundial: Sundial, onProgress: ProgressListener) {
  return {
    addFile: (name: string, blob: Blob) => sundial.addFile(name, { size: blob.size, chunks: chunksOf(blob) }),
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
