// Turns a call into files held by the core and the settings for them.
import { SundialError } from "../error.js";
import { parseSettings } from "../stored.js";
import type { HostedSundial } from "../sundial.js";
import type { Sundial } from "../types/api.js";
import type { PassedOver, Problem } from "../types/report.js";
import type { FileSettings, LoggerSettings, Role, Settings } from "../types/settings.js";
import { allOf, type Call, type Given, lastOf, type Option, wrongCall } from "./arguments.js";
import { addFromDisk, identityOf, readText, startForDisk } from "./disk.js";
import * as flags from "./flags.js";
import { findInputs, type Input, isWithin } from "./folders.js";
import { addProject, projectAmong } from "./saved-project.js";
import { showProgress } from "./terminal.js";

export const SETTINGS_OPTION: Option = {
  name: "settings",
  value: "FILE",
  help: "settings saved by the page or by fix; other options override them",
};

export interface Workload {
  sundial: Sundial;
  settings: Settings;
  /** The names of the tables in the files that were given without an option. */
  logs: string[];
  /** Files that could not be opened. */
  problems: Problem[];
  /** Every path that was given to be read. */
  inputs: string[];
  /** The names after --for that are no file's. */
  namedLoggers: string[];
  /** The files that a saved project left out, as no logs. */
  passedOver: readonly PassedOver[];
}

interface Opened extends Input {
  role?: Role;
  tables: string[];
}

const LOGGER_FLAGS = [...flags.SITE_FLAGS, ...flags.BOUND_FLAGS, ...flags.FIELD_FLAGS, ...flags.CLOCK_FLAGS];
const among = (list: readonly flags.Flag[], given: Given) => list.find((flag) => flag.name === given.name);

/** The entry of that name, made where there is none. A file may well be called "constructor". */
function entryOf<Entry extends object>(entries: Record<string, Entry>, name: string): Entry {
  if (!Object.hasOwn(entries, name)) {
    Object.defineProperty(entries, name, { value: {}, enumerable: true, writable: true });
  }
  return entries[name] as Entry;
}

function fileEntry(settings: Settings, name: string): FileSettings {
  settings.files ??= {};
  return entryOf(settings.files, name);
}

function loggerEntry(settings: Settings, name: string): LoggerSettings {
  settings.loggers ??= {};
  return entryOf(settings.loggers, name);
}

const roleOf = (settings: Settings, table: string): Role => settings.files?.[table]?.role ?? "log";

function problemOf(error: unknown, file: string): Problem {
  if (!(error instanceof SundialError)) throw error;
  return { code: error.code, message: error.message, file, logger: null };
}

/** The result of work on one file, or none, with the reason added to `problems`. */
export function attempt<Result>(file: string, problems: Problem[], work: () => Result): Result[] {
  try {
    return [work()];
  } catch (error) {
    problems.push(problemOf(error, file));
    return [];
  }
}

/** A file named twice, as by its folder and then by --reference, is opened once, in the later role. */
function listFiles(call: Call, settings: Settings): Opened[] {
  const pattern = settings.logger_from ?? "";
  const { inputs, root } = findInputs(call.paths, pattern === "folder" || String(pattern).includes("/"));
  if (pattern === "folder" && call.paths.length > 0) settings.folder = root;
  const files = new Map<string, Opened>();
  const add = (input: Input, role?: Role) => {
    const earlier = files.get(identityOf(input.path));
    const found = input.found && (earlier?.found ?? true);
    files.set(identityOf(input.path), {
      ...input,
      name: earlier?.name ?? input.name,
      found,
      role,
      tables: [],
    });
  };
  for (const input of inputs) add(input);
  for (const role of ["reference", "anchors", "sites"] as const) {
    for (const path of allOf(call, role))
      for (const input of findInputs([path], false).inputs) add(input, role);
  }
  return [...files.values()];
}

async function openFiles(files: Opened[], sundial: HostedSundial, problems: Problem[]): Promise<void> {
  for (const [done, file] of files.entries()) {
    showProgress("Loading", done / files.length);
    try {
      if (file.failure) throw file.failure;
      file.tables = await addFromDisk(sundial, file.path, file.name, file.found);
    } catch (error) {
      problems.push(problemOf(error, file.name));
    }
  }
}

/** What the options up to the next --for speak of: everything, some tables, or a logger. */
type Scope = undefined | { name: string; tables?: string[] };

function scopeOf(name: string, files: readonly Opened[]): Scope {
  const file = files.find(({ path }) => identityOf(path) === identityOf(name));
  if (file) return { name, tables: file.tables };
  const inFolder = files.filter(({ path, found, role }) => found && !role && isWithin(name, path));
  if (inFolder.length > 0) return { name, tables: inFolder.flatMap(({ tables }) => tables) };
  return { name, tables: files.some(({ tables }) => tables.includes(name)) ? [name] : undefined };
}

/** The groups of settings in which a logger's option lands. */
function loggerTargets(settings: Settings, scope: Scope, flag: flags.Flag): LoggerSettings[] {
  if (!scope) return [settings];
  if (!scope.tables) return [loggerEntry(settings, scope.name)];
  return scope.tables.map((table) => {
    if (flags.keyOf(flag) === "zone") return fileEntry(settings, table);
    if (roleOf(settings, table) === "log") return loggerEntry(settings, table);
    throw wrongCall(`--${flag.name} is for a log, and it follows --for ${scope.name}. Move it before that.`);
  });
}

function fileTargets(settings: Settings, scope: NonNullable<Scope>, given: Given): FileSettings[] {
  if (scope.tables) return scope.tables.map((table) => fileEntry(settings, table));
  throw wrongCall(
    `--${given.name} is for a file, and "${scope.name}" after --for is none of the files given.`,
  );
}

function applyOption(settings: Settings, scope: Scope, given: Given, logs: readonly string[]): void {
  const set = (list: readonly flags.Flag[], targets: (flag: flags.Flag) => object[]) => {
    const flag = among(list, given);
    if (flag) for (const target of targets(flag)) flags.applyFlag(target, flag, given);
  };
  const group = (key: "output" | "paper") => {
    settings[key] ??= {};
    return [settings[key]];
  };
  set(LOGGER_FLAGS, (flag) => loggerTargets(settings, scope, flag));
  set(flags.READ_FLAGS, () => (scope ? fileTargets(settings, scope, given) : [settings]));
  set([flags.METHOD_FLAG], () => [settings]);
  set([flags.MERGE_FLAG, ...flags.OUTPUT_FLAGS], () => group("output"));
  set(flags.PAPER_FLAGS, () => group("paper"));
  if (given.name === "logger") {
    const everyLog = { name: "", tables: logs.filter((table) => roleOf(settings, table) === "log") };
    for (const file of fileTargets(settings, scope ?? everyLog, given)) file.logger = given.value;
  }
}

/** --pin-mode and --pin-tolerance hold for every pin. */
function applyPinOptions(settings: Settings, call: Call): void {
  const pins = [settings, ...Object.values(settings.loggers ?? {})].flatMap((logger) => logger.pins ?? []);
  for (const given of call.options.filter(({ name }) => name.startsWith("pin-"))) {
    if (pins.length === 0) throw wrongCall(`--${given.name} says how to use a pin, and no --pin was given.`);
    const fields = given.name === "pin-mode" ? { mode: given.value } : { tolerance_s: flags.readSpan(given) };
    for (const pin of pins) Object.assign(pin, fields);
  }
}

export async function openWorkload(call: Call): Promise<Workload> {
  if (call.paths.length === 0) throw wrongCall("Name the log's file, or a folder of logs. See --help.");
  const saved = lastOf(call, "settings");
  const project = await projectAmong(call.paths);
  const settings: Settings = saved === undefined ? (project?.settings ?? {}) : parseSettings(readText(saved));
  const sundial = await startForDisk();
  const problems: Problem[] = [];
  Object.assign(settings, flags.fieldsOf([flags.LOGGER_FROM_FLAG], call));
  const files = listFiles({ ...call, paths: call.paths.filter((path) => path !== project?.path) }, settings);
  const held = project && {
    path: project.path,
    name: project.path,
    found: false,
    tables: await addProject(sundial, project),
  };
  await openFiles(files, sundial, problems);
  if (held) files.unshift(held);
  const logs = files.flatMap(({ role, tables }) => (role ? [] : tables));
  for (const { role, tables } of files) {
    if (role) for (const table of tables) fileEntry(settings, table).role = role;
  }

  const namedLoggers: string[] = [];
  let scope: Scope;
  for (const given of call.options) {
    if (given.name === "for") scope = scopeOf(given.value, files);
    if (given.name === "for" && !scope?.tables) namedLoggers.push(given.value);
    applyOption(settings, scope, given, logs);
  }
  applyPinOptions(settings, call);
  const read = files.filter(({ found, tables }) => !found || tables.length > 0);
  const inputs = [...read.map(({ path }) => path), ...(project?.inputs ?? []), ...allOf(call, "settings")];
  return { sundial, settings, logs, problems, inputs, namedLoggers, passedOver: project?.passedOver ?? [] };
}

/** The settings by which the core reads one log, for calls that take a file's own. */
export function readSettingsOf(settings: Settings, table: string): FileSettings {
  const shared = Object.entries(settings).filter(
    ([key]) =>
      roleOf(settings, table) === "log" && flags.READ_FLAGS.some((flag) => flags.keyOf(flag) === key),
  );
  return { ...Object.fromEntries(shared), ...settings.files?.[table] };
}
