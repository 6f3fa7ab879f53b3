// A project that the page saved, given to the command as its zip or as the unpacked folder.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SundialError } from "../error.js";
import { bySource, openProject, PROJECT_FILE, type SavedProject } from "../project.js";
import { openProjectZip } from "../project-zip.js";
import type { HostedSundial } from "../sundial.js";
import { wrongCall } from "./arguments.js";
import { readBytes } from "./disk.js";
import { findInputs } from "./folders.js";

export interface ProjectOnDisk extends SavedProject<Uint8Array> {
  path: string;
  /** The files that were read for it. */
  inputs: string[];
}

async function projectAt(path: string): Promise<ProjectOnDisk | null> {
  const inputs: string[] = [];
  const read = (file: string) => {
    inputs.push(file);
    return readBytes(file);
  };
  let saved: SavedProject<Uint8Array> | null = null;
  if (existsSync(join(path, PROJECT_FILE))) {
    const files = findInputs([path], false).inputs;
    saved = await openProject(files.map((file) => ({ path: file.name, read: async () => read(file.path) })));
  } else if (/\.zip$/i.test(path)) {
    try {
      saved = await openProjectZip(path, read(path));
    } catch (error) {
      // Any other fault is told when the zip is read for its logs, and costs the other files nothing.
      if (!(error instanceof SundialError) || /^bad_(project|settings)$/.test(error.code)) throw error;
    }
  }
  return saved && { ...saved, path, inputs };
}

/** The saved project among the paths, if there is one. */
export async function projectAmong(paths: readonly string[]): Promise<ProjectOnDisk | undefined> {
  let found: ProjectOnDisk | undefined;
  for (const path of new Set(paths)) {
    const project = await projectAt(path);
    if (project && found)
      throw wrongCall(
        `${found.path} and ${path} are both saved projects, each with its own settings. Give one.`,
      );
    found = project ?? found;
  }
  return found;
}

/** Returns the names of the project's tables. */
export async function addProject(sundial: HostedSundial, project: ProjectOnDisk): Promise<string[]> {
  for (const { source, tables } of bySource(project.tables))
    await sundial.addTables(source.name, source.content, tables, { found: source.found });
  return project.tables.map(({ name }) => name);
}
