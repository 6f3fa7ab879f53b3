// Takes a user's file into the core: hashed as it was given, unpacked where it is packed, and held once.
import { type Core, outOfMemory } from "./core.js";
import { SundialError } from "./error.js";
import type { FileContent } from "./types/api.js";
import { checkSize, isPacked, unpack } from "./unpack.js";

/** An incremental SHA-256. */
export interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array | Promise<Uint8Array>;
}

const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** A file that reads itself into the space that it is given, and tells of each part as it arrives. */
export interface InPlace {
  size: number;
  readInto(space: Uint8Array): AsyncIterable<Uint8Array>;
}

/** Callers without types may well pass text or an ArrayBuffer, which would otherwise fail far from here. */
function inPieces(name: string, content: FileContent | InPlace) {
  if (ArrayBuffer.isView(content)) return { size: content.length, chunks: [content] };
  if (typeof content?.size === "number" && ("chunks" in content || "readInto" in content)) return content;
  throw new TypeError(
    `Give ${name} as a Uint8Array: new Uint8Array(buffer), or new TextEncoder().encode(text).`,
  );
}

/** Brings the content into the core's reserved space, and returns its size. */
async function receive(
  core: Core,
  name: string,
  content: FileContent | InPlace,
  hash: Hash,
): Promise<number> {
  const file = inPieces(name, content);
  const { size } = file;
  checkSize(name, size);
  core("reserve", size);
  let received = 0;
  for await (const chunk of "chunks" in file ? file.chunks : file.readInto(core("reserved"))) {
    if ("chunks" in file && received + chunk.length <= size) core("reserved").set(chunk, received);
    hash.update(chunk);
    received += chunk.length;
  }
  if (received === size) return size;
  throw new SundialError(
    "file_changed",
    `${name} changed while it was being read. Try again once it is at rest.`,
  );
}

/** Returns the names of the file's tables. Calls must not overlap, as the core has one reserved space. */
export async function takeIn(
  core: Core,
  name: string,
  content: FileContent | InPlace,
  hash: Hash,
): Promise<string[]> {
  const held: string[] = [];
  try {
    const size = await receive(core, name, content, hash);
    const origin = [name, hex(await hash.digest()), size] as const;
    if (!isPacked(core("reserved").subarray(0, 8))) return [core("addFile", name, ...origin)];

    for (const table of await unpack(name, core("reserved").slice())) {
      core("reserve", table.bytes.length);
      core("reserved").set(table.bytes);
      held.push(core("addFile", table.name, ...origin));
    }
    return held;
  } catch (error) {
    for (const table of held) core("removeFile", table);
    throw error instanceof RangeError && /alloc/i.test(error.message) ? outOfMemory() : error;
  } finally {
    core("reserve", 0);
  }
}
