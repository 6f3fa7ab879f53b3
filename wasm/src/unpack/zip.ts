// Reads a zip's directory (PKWARE's APPNOTE, section 4.3). fflate's reader checks no checksum, so a damaged
// archive would give changed readings without a word.
import { SundialError } from "../error.js";
import { gunzip } from "./gzip.js";
import { type Allowance, damaged } from "./limits.js";

export interface ZipEntry {
  path: string;
  /** Unpacked, as the directory states it. */
  size: number;
  read(allowance: Allowance): Promise<Uint8Array>;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);

function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end -= 1;
  if (end < 20 || view.getUint32(end - 20, true) !== ZIP64_LOCATOR) return view.getUint32(end + 16, true);
  return view.getUint32(view.getUint32(end - 12, true) + 48, true);
}

/** The unpacked size, the packed size and the offset. Any of them may stand in a zip64 field. */
function extent(view: DataView, entry: number, extra: number, extraEnd: number): [number, number, number] {
  while (extra < extraEnd && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let wide = extra - 4;
  const field = (offset: number) => {
    const value = view.getUint32(entry + offset, true);
    if (value !== IN_ZIP64_FIELD) return value;
    wide += 8;
    return Number(view.getBigUint64(wide, true));
  };
  return [field(24), field(20), field(42)];
}

/** Wraps stored bytes in deflate's uncompressed blocks, so that they too have their checksum checked. */
function storedBlocks(data: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < data.length; at += 0xffff) {
    const { length } = data.subarray(at, at + 0xffff);
    parts.push(Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8), data.subarray(at, at + length));
  }
  return [...parts, Uint8Array.of(1, 0, 0, 0xff, 0xff)];
}

function listEntries(name: string, bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: ZipEntry[] = [];
  for (let at = directoryStart(view); view.getUint32(at, true) === DIRECTORY_ENTRY; ) {
    const extra = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = extra + view.getUint16(at + 30, true);
    const path = new TextDecoder().decode(bytes.subarray(at + 46, extra)).replaceAll("\\", "/");
    const [size, packedSize, local] = extent(view, at, extra, extraEnd);
    const start = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
    const data = bytes.subarray(start, start + packedSize);
    const method = view.getUint16(at + 10, true);
    if (view.getUint16(at + 8, true) & 1 || (method !== STORED && method !== DEFLATED)) {
      const message = `${name} has a password, or is packed in an unusual way. Unpack it and give its files.`;
      throw new SundialError("unsupported_archive", message);
    }
    const checksum = bytes.subarray(at + 16, at + 20);
    const trailer = Uint8Array.of(...checksum, size, size >> 8, size >> 16, size >> 24);
    const read = (allowance: Allowance) =>
      gunzip(name, [GZIP_HEADER, ...(method === STORED ? storedBlocks(data) : [data]), trailer], allowance);
    if (!path.endsWith("/")) entries.push({ path, size, read });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

/** The files of a zip, none of them unpacked yet. */
export function zipEntries(name: string, bytes: Uint8Array): ZipEntry[] {
  try {
    return listEntries(name, bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged(name) : error;
  }
}
