// A saved project: the page's zip, which holds the user's files and settings beside the results, so that the
// page and the command can solve it again. `sundial-project.json` says where they are.
import { SundialError } from "./error.js";
import type { Part } from "./intake.js";
import { isGroup, parseSettings } from "./stored.js";
import type { PassedOver } from "./types/report.js";
import type { Settings } from "./types/settings.js";

export const PROJECT_FILE = "sundial-project.json";
const FORMAT = "sundial-project";
const VERSION = 1;

/** One table, and the user's file that it comes from. A zip or a workbook gives several. */
export interface ProjectTable<Content> extends Part {
  /** A `found` file lay in a folder, and its name is its path there. */
  source: { name: string; content: Content; found?: boolean };
}

export interface SavedProject<Content> {
  settings: Settings;
  /** In the order in which the core takes them. */
  tables: readonly ProjectTable<Content>[];
  /** The photos and documents that lay among the logs. They are named in the report, and not kept. */
  passedOver: readonly PassedOver[];
}

/** A table as `sundial-project.json` lists it. `file` is the source's name, and `path` its place in the zip. */
interface Listed extends Part {
  file: string;
  path: string;
  found?: boolean;
}

/** The tables in runs that share a source, so that each run needs its file unpacked only once. */
export function bySource<Table extends { source: object }>(tables: readonly Table[]) {
  const runs: { source: Table["source"]; tables: Table[] }[] = [];
  for (const table of tables) {
    if (runs.at(-1)?.source !== table.source) runs.push({ source: table.source, tables: [] });
    runs.at(-1)?.tables.push(table);
  }
  return runs;
}

/** A place under `inputs/` that any system can unpack, and that is not yet taken in any case of letters. */
function freePath(name: string, taken: Set<string>): string {
  const safe = name
    .split(/[/\\]/)
    .filter((step) => !/^\.*$/.test(step))
    .join("/")
    .replace(/[<>:"|?*\p{Cc}]/gu, "_");
  let path = `inputs/${safe || "log"}`;
  for (let number = 2; taken.has(path.toLowerCase()); number++) path = `inputs/${number}/${safe || "log"}`;
  taken.add(path.toLowerCase());
  return path;
}

/** What a zip needs, besides the settings file at `settingsPath`, to be opened again. */
export function projectEntries<Content>(
  { tables, passedOver }: Omit<SavedProject<Content>, "settings">,
  settingsPath: string,
): { name: string; content: Content | string }[] {
  const taken = new Set<string>();
  const sources = new Set(tables.map(({ source }) => source));
  const paths = new Map(Array.from(sources, (source) => [source, freePath(source.name, taken)]));
  const listed = tables.map(({ name, part, source }) => ({
    name,
    file: source.name,
    part,
    path: paths.get(source),
    found: source.found || undefined,
  }));
  const index = {
    format: FORMAT,
    format_version: VERSION,
    settings: settingsPath,
    tables: listed,
    passed_over: passedOver,
  };
  return [
    { name: PROJECT_FILE, content: `${JSON.stringify(index, null, 2)}\n` },
    ...Array.from(paths, ([{ content }, name]) => ({ name, content })),
  ];
}

const damaged = (cause: string) =>
  new SundialError(
    "bad_project",
    `This saved project cannot be opened: ${cause}. Download it again, or give the files in its inputs folder with its settings file.`,
  );

const hasTexts = (value: unknown, keys: string[]) =>
  isGroup(value) && keys.every((key) => typeof value[key] === "string");
const isListed = (table: unknown): table is Listed => hasTexts(table, ["name", "file", "part", "path"]);
const isPassedOver = (file: unknown): file is PassedOver => hasTexts(file, ["file", "reason"]);

function parseIndex(text: string): { settings: string; tables: Listed[]; passedOver: PassedOver[] } {
  let index: unknown;
  try {
    index = JSON.parse(text);
  } catch {
    throw damaged(`${PROJECT_FILE} is not JSON`);
  }
  const {
    format,
    format_version,
    settings,
    tables,
    passed_over = [],
  } = isGroup(index) ? index : ({} as Record<string, unknown>);
  if (format !== FORMAT || typeof format_version !== "number")
    throw damaged(`${PROJECT_FILE} is not Sundial's`);
  if (format_version > VERSION) {
    throw new SundialError(
      "bad_project",
      `This project was saved by a later Sundial (format ${format_version}). Update Sundial to open it.`,
    );
  }
  if (typeof settings !== "string" || !Array.isArray(tables) || !tables.every(isListed))
    throw damaged(`${PROJECT_FILE} does not list its settings and tables`);
  if (new Set(tables.map(({ name }) => name)).size < tables.length)
    throw damaged(`${PROJECT_FILE} lists one name twice`);
  if (!Array.isArray(passed_over) || !passed_over.every(isPassedOver))
    throw damaged(`${PROJECT_FILE} does not list the files that were passed over`);
  return { settings, tables, passedOver: passed_over };
}

/** A file of a zip or of a folder. */
export interface Entry {
  path: string;
  read(): Promise<Uint8Array>;
}

/**
 * The project that these files make up, or null where they are not one project. It may lie in a folder of its
 * own, as when its zip was unpacked, or unpacked and packed again.
 */
export async function openProject(entries: readonly Entry[]): Promise<SavedProject<Uint8Array> | null> {
  const shown = entries.filter(({ path }) => !/(^|\/)(\.|__MACOSX\/)/.test(path));
  const index = shown.find(({ path }) => `/${path}`.endsWith(`/${PROJECT_FILE}`));
  const folder = index?.path.slice(0, -PROJECT_FILE.length) ?? "";
  if (!index || !shown.every(({ path }) => path.startsWith(folder))) return null;
  const byPath = new Map(entries.map((entry) => [entry.path.slice(folder.length).normalize(), entry]));
  const read = (path: string) => {
    const entry = byPath.get(path.normalize());
    if (!entry) throw damaged(`${path} is missing`);
    return entry.read();
  };
  const text = async (path: string) => new TextDecoder().decode(await read(path));

  const listed = parseIndex(await text(PROJECT_FILE));
  const sources = new Map<string, ProjectTable<Uint8Array>["source"]>();
  const tables: ProjectTable<Uint8Array>[] = [];
  for (const { name, part, file, path, found } of listed.tables) {
    const source = sources.get(path) ?? { name: file, content: await read(path), ...(found && { found }) };
    sources.set(path, source);
    tables.push({ name, part, source });
  }
  return { settings: parseSettings(await text(listed.settings)), tables, passedOver: listed.passedOver };
}
