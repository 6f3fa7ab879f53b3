// Which files make up which logger. Settings are kept under a logger's name, so they must follow its files.
import type { LoggerSettings, Settings } from "../api.js";
import { edit, FACTS, factsOf, fileSettings, picked, ROW_EDITS, userSettings } from "./settings.js";
import { foundLoggers } from "./solution.js";

type Entries = Map<string, LoggerSettings>;

const presentEntries = (): Entries => new Map(Object.entries(userSettings.value.loggers ?? {}));
const isWholeFile = (file: string) =>
  [...foundLoggers.value.values()].filter((files) => files.includes(file)).length === 1;
const loggerOf = (file: string) => [...foundLoggers.value].find(([, files]) => files.includes(file));

function addTo(entries: Entries, name: string, more: LoggerSettings): void {
  entries.set(name, { ...entries.get(name), ...more });
}

/** Takes some of an entry's settings out of it. */
function takeFrom(entries: Entries, name: string, keys: readonly (keyof LoggerSettings)[]): LoggerSettings {
  const taken = picked(entries.get(name) ?? {}, keys);
  addTo(entries, name, Object.fromEntries(keys.map((key) => [key, undefined])));
  return taken;
}

/** Changes the rule by which files are joined. Each file keeps the position, zone and dates of its logger. */
export function regroup(name: string, change: Settings): void {
  const entries = presentEntries();
  for (const [logger, files] of foundLoggers.value) {
    if (!entries.has(logger) || !files.every(isWholeFile)) continue;
    const facts = takeFrom(entries, logger, FACTS.flat());
    // The rows of a logger's only file are counted alike in both. Its segments are not, once it is joined.
    const rows = files.length === 1 ? takeFrom(entries, logger, ["pins", "left_out"]) : {};
    for (const file of files) addTo(entries, file, { ...facts, ...rows });
  }
  edit(name, { ...change, loggers: Object.fromEntries(entries) });
}

/** Where the file and the logger that it joins disagree, each keeps its own, and the core says so. */
function joinFacts(entries: Entries, file: string, logger: string, facts: LoggerSettings): void {
  const others = (foundLoggers.value.get(logger) ?? []).filter((other) => other !== file);
  for (const keys of FACTS) {
    const own = picked(facts, keys);
    if (!Object.keys(own).length) continue;
    const theirs = [logger, ...others]
      .map((name) => picked(entries.get(name) ?? {}, keys))
      .find((given) => Object.keys(given).length);
    if (!theirs || JSON.stringify(theirs) === JSON.stringify(own)) {
      for (const other of others) takeFrom(entries, other, keys);
      addTo(entries, logger, own);
    } else {
      const shared = takeFrom(entries, logger, keys);
      for (const other of others) addTo(entries, other, shared);
      addTo(entries, file, own);
    }
  }
}

/** Makes a file a download of the logger of this name, or with no name a logger of its own. */
export function setLogger(file: string, logger: string | undefined): void {
  if (logger === fileSettings(file).logger) return;
  const entries = presentEntries();
  const [former, files = []] = loggerOf(file) ?? [];
  if (former !== undefined && former !== logger && isWholeFile(file)) {
    const facts = { ...takeFrom(entries, file, FACTS.flat()), ...factsOf(entries.get(former) ?? {}) };
    const rows = files.length === 1 ? takeFrom(entries, former, ROW_EDITS) : {};
    if (files.length === 1) entries.delete(former);
    if (logger === undefined) addTo(entries, file, facts);
    else joinFacts(entries, file, logger, facts);
    const home = logger ?? file;
    for (const key of ROW_EDITS)
      addTo(entries, home, { [key]: [...(entries.get(home)?.[key] ?? []), ...(rows[key] ?? [])] });
  }
  edit(`the logger of ${file}`, {
    files: { ...userSettings.value.files, [file]: { ...fileSettings(file), logger } },
    loggers: Object.fromEntries(entries),
  });
}
