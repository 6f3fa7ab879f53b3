// Turns gzip, zip and xlsx files into named tables of UTF-8 text. What the text means is the core's business.
import { SundialError } from "./error.js";
import { whyNoLog } from "./no-logs.js";
import { gunzip } from "./unpack/gzip.js";
import { Allowance, checkSize } from "./unpack/limits.js";
import { isUtf8, toUtf8 } from "./unpack/text.js";
import { type ZipEntry, zipEntries } from "./unpack/zip.js";

export { checkSize };

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
  /** Why this member of an archive was not unpacked. */
  passedOver?: string;
}

/** Enough for a workbook in a zip that was gzipped. */
const MAX_DEPTH = 3;
const MAX_FILES = 10_000;

/** A member with one of these faults costs the others nothing. Damage or a bomb puts the whole archive in doubt. */
const NO_TABLE = ["old_excel", "binary_file", "empty_file", "unsupported_archive"];

const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, i) => bytes[i] === byte);
const isGzip = (head: Uint8Array) => startsWith(head, 0x1f, 0x8b);
const isZip = (head: Uint8Array) => startsWith(head, 0x50, 0x4b, 3, 4) || startsWith(head, 0x50, 0x4b, 5, 6);
const isTar = (bytes: Uint8Array) => new TextDecoder().decode(bytes.subarray(257, 262)) === "ustar";
const stemOf = (path: string) => path.replace(/\.[^./]*$/, "");

/** Whether a file that starts with these bytes needs unpacking. */
export function isPacked(head: Uint8Array): boolean {
  return isGzip(head) || isZip(head);
}

/** Whether the core can read a file as it is. */
export const isPlain = (bytes: Uint8Array) => !isPacked(bytes) && isUtf8(bytes);

function logsAmong(name: string, entries: ZipEntry[]): ZipEntry[] {
  if (
    entries.some(({ path }) =>
      /^(content\.xml|xl\/workbook\.bin|word\/document\.xml|Index\/.*\.iwa)$/.test(path),
    )
  ) {
    throw new SundialError(
      "unsupported_archive",
      `${name} is not an .xlsx workbook. Save it as .xlsx or CSV.`,
    );
  }
  const isBinary = ({ path }: ZipEntry) => /\.(hobo|hproj)$/i.test(path);
  const exported = new Set(entries.filter((entry) => !isBinary(entry)).map(({ path }) => stemOf(path)));
  const logs = entries.filter(
    (entry) => !whyNoLog(entry.path) && !(isBinary(entry) && exported.has(stemOf(entry.path))),
  );
  if (logs.length === 0) {
    throw new SundialError("empty_file", `${name} holds no tables. Pack the logs as text or xlsx files.`);
  }
  if (logs.length > MAX_FILES) {
    throw new SundialError("too_large", `${name} holds more than 10,000 files. Give them in several runs.`);
  }
  return logs;
}

async function tablesIn(
  name: string,
  bytes: Uint8Array,
  allowance: Allowance,
  depth: number,
): Promise<NamedBytes[]> {
  if (!isPacked(bytes) && !isTar(bytes))
    return [{ name, bytes: isUtf8(bytes) ? bytes : await toUtf8(name, bytes) }];
  if (depth === MAX_DEPTH || !isPacked(bytes)) {
    const message = `${name} is a tar file, or lies too deep within archives. Unpack it and give its files.`;
    throw new SundialError("unsupported_archive", message);
  }
  if (isGzip(bytes)) {
    return tablesIn(name.replace(/\.gz$/i, ""), await gunzip(name, bytes, allowance), allowance, depth + 1);
  }
  const entries = await zipEntries(name, bytes);
  if (entries.some(({ path }) => path === "xl/workbook.xml")) {
    const { workbookTables } = await import("./unpack/workbook.js");
    return workbookTables(name, entries, allowance);
  }
  const logs = logsAmong(name, entries);
  allowance.check(logs.reduce((size, log) => size + log.size, 0));
  const taken = new Set(logs);
  const tables: NamedBytes[] = entries
    .filter((entry) => !taken.has(entry))
    .map(({ path }) => ({
      name: path,
      bytes: new Uint8Array(),
      passedOver: whyNoLog(path) ?? "Its export lies beside it.",
    }));
  for (const log of logs) {
    try {
      tables.push(...(await tablesIn(log.path, await log.read(allowance), allowance, depth + 1)));
    } catch (error) {
      if (logs.length === 1 || !(error instanceof SundialError && NO_TABLE.includes(error.code))) throw error;
      tables.push({ name: log.path, bytes: new Uint8Array(), passedOver: error.message });
    }
  }
  return tables;
}

/** The tables in a file: itself, where it is text. It may change `bytes`. */
export async function unpack(name: string, bytes: Uint8Array): Promise<NamedBytes[]> {
  checkSize(name, bytes.length);
  return tablesIn(name, bytes, new Allowance(name, bytes.length), 0);
}
