// Finds the files of a call, and the names by which the core and the outputs know them.
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { nameOrder } from "../words/overview.js";
import { explained, identityOf } from "./disk.js";

export interface Input {
  path: string;
  name: string;
  /** It lay in a folder. */
  found: boolean;
  /** Why a folder could not be listed. */
  failure?: unknown;
}

/** A path that cannot be looked at is taken for a file, and reading it gives the reason. */
function kindOf(path: string): "folder" | "file" | "other" {
  try {
    const status = statSync(path);
    return status.isDirectory() ? "folder" : status.isFile() ? "file" : "other";
  } catch {
    return "file";
  }
}

/** To any depth, in natural order. Links are followed, and each folder is entered once. */
function walk(folder: string, entered = new Set<string>()): Pick<Input, "path" | "failure">[] {
  if (entered.has(identityOf(folder))) return [];
  entered.add(identityOf(folder));
  try {
    const names = readdirSync(folder).filter((name) => !name.startsWith("."));
    return names.sort(nameOrder).flatMap((name) => {
      const path = join(folder, name);
      const kind = kindOf(path);
      return kind === "folder" ? walk(path, entered) : kind === "file" ? [{ path }] : [];
    });
  } catch (error) {
    return [{ path: folder, failure: explained(error, "read", folder) }];
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function commonFolder(folders: readonly string[]): string {
  let common = resolve(folders[0] ?? ".");
  while (common !== dirname(common) && !folders.every((folder) => isWithin(common, folder)))
    common = dirname(common);
  return common;
}

/**
 * Files in folders are named by their paths from the folder that holds them all, which is `root`. A file given
 * by itself has its bare name, unless `keepFolders` is set or another has the same.
 */
export function findInputs(
  paths: readonly string[],
  keepFolders: boolean,
): { inputs: Input[]; root: string } {
  const folders = new Set(paths.filter((path) => kindOf(path) === "folder"));
  const loose = [...new Set(paths.filter((path) => !folders.has(path)).map((path) => resolve(path)))];
  const withFolders =
    keepFolders || new Set(loose.map((path) => basename(path).toLowerCase())).size < loose.length;
  const root = commonFolder([...folders, ...(withFolders ? loose.map(dirname) : [])]);
  const nameOf = (path: string) => relative(root, path).replaceAll(sep, "/") || basename(root);
  const inputs = paths.flatMap((path): Input[] =>
    folders.has(path)
      ? walk(path).map((file) => ({ ...file, name: nameOf(file.path), found: true }))
      : [{ path, name: withFolders ? nameOf(path) : basename(path), found: false }],
  );
  return { inputs, root: basename(root) };
}
