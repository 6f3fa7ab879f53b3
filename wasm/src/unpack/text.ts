// The core reads UTF-8. chardet names any other encoding, and the platform decodes it.
import { SundialError } from "../error.js";
import { concatenated, piecesOf } from "./pieces.js";

const SAMPLE_BYTES = 8192;

/** chardet passes over an East Asian encoding of which it sees ten characters or fewer, as in a short header. */
const SAMPLE_COPIES = 4;

const isHigh = (byte: number) => byte >= 0x80;

function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bits = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) bits |= view.getInt32(at, true);
  return (bits & 0x80808080) === 0 && !bytes.subarray(at).some(isHigh);
}

export function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (const piece of piecesOf(bytes)) if (!isAscii(piece)) decoder.decode(piece, { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** Unwritten flash reads as 0xFF. It becomes NULs, which the core drops as it does those of a power loss. */
function clearUnwritten(bytes: Uint8Array): void {
  for (let at = bytes.indexOf(0xff); at >= 0; ) {
    let end = at;
    while (bytes[end] === 0xff) end++;
    if (end - at >= 4 || end === bytes.length) bytes.fill(0, at, end);
    at = bytes.indexOf(0xff, end);
  }
}

/** The lines that hold more than ASCII. Rows of numbers say nothing of the encoding. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const lines: Uint8Array[] = [];
  for (let at = 0, size = 0; at < bytes.length && size < SAMPLE_BYTES; ) {
    const reach = bytes.subarray(at, at + SAMPLE_BYTES);
    const line = reach.subarray(0, reach.indexOf(0x0a) + 1 || undefined);
    at += line.length;
    if (!line.some(isHigh)) continue;
    lines.push(line);
    size += line.length;
  }
  return concatenated(Array.from({ length: SAMPLE_COPIES }, () => lines).flat());
}

/** Text that is not UTF-8, as UTF-8. It changes `bytes`. */
export async function toUtf8(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  if ([0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte)) {
    const message = `${name} is an old .xls workbook, or is locked by a password. Save it as .xlsx or CSV.`;
    throw new SundialError("old_excel", message);
  }
  clearUnwritten(bytes);
  const { detect } = await import("chardet");
  const encoding = detect(sampleOf(bytes)) ?? "utf-8";
  if (/^(UTF-32|ISO-2022)/.test(encoding))
    throw new SundialError("binary_file", `${name} is in the encoding ${encoding}. Save it as UTF-8.`);
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  return concatenated(
    Array.from(piecesOf(bytes), (piece) => encoder.encode(decoder.decode(piece, { stream: true }))),
  );
}
