import { Zip, ZipDeflate } from "fflate";
import type { ProgressListener, SavedProject } from "../api.js";

/** A file for a zip. */
export interface ZipEntry {
  name: string;
  content: string | Uint8Array | Blob | (() => Iterable<Uint8Array>);
}

// Each chunk becomes a blob at once, which the browser is free to move out of memory.
const partOf = (chunk: Uint8Array) => new Blob([chunk as Uint8Array<ArrayBuffer>]);

export function blobOf(chunks: Iterable<Uint8Array>, type: string): Blob {
  return new Blob(Array.from(chunks, partOf), { type });
}

const CHUNK_BYTES = 8 << 20;

/** Read in pieces, so that a large file is never held twice. */
export async function* chunksOf(blob: Blob): AsyncIterable<Uint8Array> {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
  }
}

export function withBlobs({ tables, ...rest }: SavedProject<Uint8Array>): SavedProject<Blob> {
  const sources = new Map<object, { name: string; content: Blob }>();
  const held = tables.map(({ source: given, ...table }) => {
    const source = sources.get(given) ?? { ...given, content: partOf(given.content) };
    sources.set(given, source);
    return { ...table, source };
  });
  return { ...rest, tables: held };
}

/** Every entry bears this date, so that the same work always gives the same bytes. */
const ENTRY_DATE = new Date(2000, 0, 1);

export async function zipOf(entries: ZipEntry[], onProgress: ProgressListener): Promise<Blob> {
  const parts: Blob[] = [];
  // Making a blob is slow whatever its size, and each entry gives several small chunks.
  let waiting = { chunks: [] as BlobPart[], bytes: 0 };
  const zip = new Zip((error, chunk, final) => {
    if (error) throw error;
    waiting.chunks.push(chunk as BlobPart);
    waiting.bytes += chunk.length;
    if (waiting.bytes < CHUNK_BYTES && !final) return;
    parts.push(new Blob(waiting.chunks));
    waiting = { chunks: [], bytes: 0 };
  });
  for (const [index, entry] of entries.entries()) {
    onProgress("Packing the files", index / entries.length);
    // The quickest level already takes a log to a third of its size.
    const file = new ZipDeflate(entry.name, { level: 1 });
    file.mtime = ENTRY_DATE;
    // fflate would note the level in the header and not in the directory, which strict readers refuse.
    file.flag = 0;
    zip.add(file);
    const chunks =
      typeof entry.content === "function" ? entry.content() : chunksOf(new Blob([entry.content as BlobPart]));
    for await (const chunk of chunks) file.push(chunk);
    file.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
