// Takes a user's file into the core: hashed as it was given, unpacked where it is packed, and held once.
import type { Core } from "./core.js";
import { isOutOfMemory, outOfMemory, SundialError } from "./error.js";
import type { FileContent } from "./types/api.js";
import { checkSize, isPlain, type NamedBytes, unpack } from "./unpack.js";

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

/** One table of a file. `part` is what the file calls it, and `name` what it is held under. */
export interface Part {
  part: string;
  name: string;
}

/** The tables by their parts' names. Archives within an archive may hold one name twice. */
function byPart(tables: NamedBytes[]): Map<string, NamedBytes> {
  const parts = new Map<string, NamedBytes>();
  for (const table of tables) {
    let part = table.name;
    for (let number = 2; parts.has(part); number++) part = `${table.name}#${number}`;
    parts.set(part, table);
  }
  return parts;
}

/**
 * Takes in the `wanted` tables of a file, or else all, and returns them. Calls must not overlap, as the core
 * has one reserved space.
 */
export async function takeIn(
  core: Core,
  name: string,
  content: FileContent | InPlace,
  hash: Hash,
  wanted?: Part[],
): Promise<Part[]> {
  const held: Part[] = [];
  try {
    const size = await receive(core, name, content, hash);
    const origin = [name, hex(await hash.digest()), size] as const;
    if (isPlain(core("reserved")))
      return [{ part: name, name: core("addFile", wanted?.[0]?.name ?? name, ...origin) }];

    const tables = byPart(await unpack(name, core("reserved").slice()));
    for (const { part, name: as } of wanted ?? Array.from(tables, ([part, { name }]) => ({ part, name }))) {
      const bytes = tables.get(part)?.bytes;
      if (!bytes) throw new SundialError("no_such_file", `${name} no longer holds ${part}. Add it afresh.`);
      core("reserve", bytes.length);
      core("reserved").set(bytes);
      held.push({ part, name: core("addFile", as, ...origin) });
    }
    return held;
  } catch (error) {
    for (const table of held) core("removeFile", table.name);
    throw isOutOfMemory(error) ? outOfMemory() : error;
  } finally {
    core("reserve", 0);
  }
}
