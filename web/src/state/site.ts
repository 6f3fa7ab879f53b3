// The position, zone and dates of "all loggers" were given for certain logs. Later logs may be from elsewhere.
import { computed } from "@preact/signals";
import type { Settings } from "../api.js";
import { commit, type Project, project } from "./project.js";
import { factsOf, loggerSettings, pruned, ROW_EDITS, userSettings } from "./settings.js";
import { report } from "./solution.js";
import { logs } from "./tables.js";

const hasFacts = (settings: Settings) => Object.keys(factsOf(settings)).length > 0;

/** Logs that come to an empty page, or before anything is said, are the ones that the settings are for. */
export function siteTablesAfterAdding(names: string[]): readonly string[] {
  return logs.value.length && hasFacts(userSettings.value) ? project.value.siteTables : names;
}

/** With the last of the logs that they were given for, the settings of all loggers are set aside. */
export function siteAfterRemoving(name: string, settings: Settings): Partial<Project> {
  const given = new Set(project.value.siteTables);
  const own = logs.value.filter((log) => given.has(log.name));
  given.delete(name);
  if (own.length !== 1 || own[0]?.name !== name) return { settings, siteTables: [...given] };
  const facts = factsOf(settings);
  const cleared = [...Object.keys(facts), ...ROW_EDITS].map((key) => [key, undefined]);
  return {
    settings: pruned({ ...settings, ...Object.fromEntries(cleared) }),
    siteTables: project.value.tables.map((table) => table.name).filter((other) => other !== name),
    formerSite: hasFacts(facts) ? facts : project.value.formerSite,
  };
}

/** The loggers that came after the position was given, and are dated by it. */
export const lateLoggers = computed(() => {
  const { siteTables, settings } = project.value;
  const given = new Set(siteTables);
  return (report.value?.loggers ?? []).filter(
    ({ name, files, lat, lon }) =>
      lat === settings.lat &&
      lon === settings.lon &&
      loggerSettings(name).lat === undefined &&
      !files.some((file) => given.has(file)),
  );
});

/** The site's settings hold for every present log, and so do the former site's where it is given. */
export function confirmSite(former?: Project["formerSite"]): void {
  const { tables, settings } = project.value;
  commit("keeping the site", {
    siteTables: tables.map(({ name }) => name),
    formerSite: null,
    ...(former && { settings: { ...former, ...settings }, edits: Symbol("site") }),
  });
}
