import { openProject, type SavedProject } from "./project.js";
import { Allowance } from "./unpack/limits.js";
import { zipEntries } from "./unpack/zip.js";

/** The project saved in a zip, or null where the zip holds none. */
export async function openProjectZip(
  name: string,
  bytes: Uint8Array,
): Promise<SavedProject<Uint8Array> | null> {
  const allowance = new Allowance(name, bytes.length);
  const entries = await zipEntries(name, bytes);
  return openProject(entries.map((entry) => ({ path: entry.path, read: () => entry.read(allowance) })));
}
