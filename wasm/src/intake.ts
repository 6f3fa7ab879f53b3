// Takes a user's file into the core: hashed as it was given, unpacked where it is packed, and held once.
import type { Core } from "./core.js";
import { isOutOfMemory, outOfMemory, SundialError } from "./error.js";
import { EARLIER_OUTPUT, isOwnOutput, whyNoLog } from "./no-logs.js";
import type { FileContent } from "./types/api.js";
import type { PassedOver } from "./types/report.js";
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

export interface IntakeOptions {
  /** The tables to take, under names of the caller's. Default: all. */
  wanted?: Part[];
  found?: boolean;
}

export interface Intake {
  held: Part[];
  passedOver: PassedOver[];
}

/** A zip's members are found, as a folder's are. One that holds only corrected files was given for those. */
function sortOut(name: string, members: NamedBytes[], found: boolean): NamedBytes[] {
  if (!/\.zip$/i.test(name)) return members;
  const folder = found ? name.replace(/[^/]*$/, "") : "";
  const holdsOthers = found || members.some(({ bytes, passedOver }) => !passedOver && !isOwnOutput(bytes));
  return members.map(({ name: path, bytes, passedOver }) => ({
    name: folder + path,
    bytes,
    passedOver: passedOver ?? (holdsOthers && isOwnOutput(bytes) ? EARLIER_OUTPUT : undefined),
  }));
}

/** Takes in a file's tables. Calls must not overlap, as the core has one reserved space. */
export async function takeIn(
  core: Core,
  name: string,
  content: FileContent | InPlace,
  hash: Hash,
  { wanted, found = false }: IntakeOptions = {},
): Promise<Intake> {
  const passOver = (reason: string) => ({ held: [], passedOver: [{ file: name, reason }] });
  const byName = found && whyNoLog(name);
  if (byName) return passOver(byName);
  const held: Part[] = [];
  try {
    const size = await receive(core, name, content, hash);
    const origin = [name, hex(await hash.digest()), size, found || /\.zip$/i.test(name)] as const;
    if (found && isOwnOutput(core("reserved"))) return passOver(EARLIER_OUTPUT);
    if (isPlain(core("reserved"))) {
      held.push({ part: name, name: core("addFile", wanted?.[0]?.name ?? name, ...origin) });
      return { held, passedOver: [] };
    }
    const members = sortOut(name, await unpack(name, core("reserved").slice()), found);
    const tables = byPart(members.filter((member) => !member.passedOver));
    for (const { part, name: as } of wanted ?? Array.from(tables, ([part, { name }]) => ({ part, name }))) {
      const bytes = tables.get(part)?.bytes;
      if (!bytes) throw new SundialError("no_such_file", `${name} no longer holds ${part}. Add it afresh.`);
      core("reserve", bytes.length);
      core("reserved").set(bytes);
      held.push({ part, name: core("addFile", as, ...origin) });
    }
    return {
      held,
      passedOver: members.flatMap(({ name: file, passedOver: reason }) => (reason ? { file, reason } : [])),
    };
  } catch (error) {
    for (const table of held) core("removeFile", table.name);
    if (found && error instanceof SundialError && error.code === "empty_file") return passOver(error.message);
    throw isOutOfMemory(error) ? outOfMemory() : error;
  } finally {
    core("reserve", 0);
  }
}
