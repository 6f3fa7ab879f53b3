import { strToU8, Zip, ZipDeflate } from "fflate";
import type { ProgressListener } from "../api.js";

/** A file for a zip: its content, or the name of the input whose corrected rows it holds. */
export type ZipEntry = { name: string } & ({ content: string | Uint8Array } | { correctedFrom: string });

// Each chunk becomes a blob at once, which the browser is free to move out of memory.
const partOf = (chunk: Uint8Array) => new Blob([chunk as Uint8Array<ArrayBuffer>]);

export function blobOf(chunks: Iterable<Uint8Array>, type: string): Blob {
  return new Blob(Array.from(chunks, partOf), { type });
}

export function zipOf(
  entries: ZipEntry[],
  correctedRows: (input: string) => Iterable<Uint8Array>,
  onProgress: ProgressListener,
): Blob {
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(partOf(chunk));
  });
  for (const [index, entry] of entries.entries()) {
    onProgress("Packing the files", index / entries.length);
    // The quickest level already takes a log to a third of its size.
    const file = new ZipDeflate(entry.name, { level: 1 });
    zip.add(file);
    if ("content" in entry)
      file.push(typeof entry.content === "string" ? strToU8(entry.content) : entry.content);
    else for (const chunk of correctedRows(entry.correctedFrom)) file.push(chunk);
    file.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
