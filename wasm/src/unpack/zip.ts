import { SundialError } from "../error.js";
import { type Allowance, refuseAsDamaged } from "./limits.js";

export interface ZipEntry {
  path: string;
  /** Unpacked, as the directory states it. */
  size: number;
  read(allowance: Allowance): Promise<Uint8Array>;
}

const STORED = 0;
const DEFLATED = 8;

/** The files of a zip, none of them unpacked yet. Their paths are only names: nothing is written to them. */
export async function zipEntries(name: string, bytes: Uint8Array): Promise<ZipEntry[]> {
  const { Uint8ArrayReader, ZipReader } = await import("./zip-library.js");
  // Some writers give an entry other flags in its header than in the directory. Its checksum is still checked.
  const options = {
    checkCrc32: true,
    strictness: "tolerant",
    useWebWorkers: false,
    filenameValidation: "tolerant",
  } as const;
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), options)
    .getEntries()
    .catch(refuseAsDamaged(name));
  if (entries.some((entry) => entry.encrypted || ![STORED, DEFLATED].includes(entry.compressionMethod))) {
    const message = `${name} has a password, or is packed in an unusual way. Unpack it and give its files.`;
    throw new SundialError("unsupported_archive", message);
  }
  return entries
    .filter((entry) => !entry.directory)
    .map((entry) => ({
      path: entry.filename.replaceAll("\\", "/"),
      size: entry.uncompressedSize,
      read: (allowance) => allowance.collect(name, (sink) => entry.getData(sink)),
    }));
}
