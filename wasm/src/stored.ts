// The JSON files that outlive a run. The page and the command line write and read them alike.
import { SundialError } from "./error.js";
import type { Report } from "./types/report.js";
import type { Settings } from "./types/settings.js";
import type { Evaluation } from "./types/simulation.js";

const SETTINGS_FORMAT = "sundial-settings";
const SETTINGS_VERSION = 1;

const text = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** The text of `report.json`. */
export function reportText(report: Report): string {
  return text(report);
}

/** The text of `evaluation.json`. */
export function evaluationText(evaluation: Evaluation): string {
  return text({ format: "sundial-evaluation", format_version: 1, ...evaluation });
}

/** The text of a settings file. */
export function settingsText(settings: Settings): string {
  return text({ format: SETTINGS_FORMAT, format_version: SETTINGS_VERSION, ...settings });
}

export const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether the groups and lists are what they should be, so that the settings can be edited before use. */
function hasShape(settings: unknown): boolean {
  if (!isGroup(settings)) return false;
  const {
    files = {},
    loggers = {},
    output = {},
    paper = {},
    pins = [],
    choices = [],
    left_out = [],
  } = settings;
  return (
    [output, paper].every(isGroup) &&
    [files, loggers].every((entries) => isGroup(entries) && Object.values(entries).every(hasShape)) &&
    [pins, choices, left_out].every((list) => Array.isArray(list) && list.every(isGroup))
  );
}

/** Opens a settings file. The values are checked when they are used. */
export function parseSettings(fileText: string): Settings {
  let parsed: unknown;
  try {
    parsed = JSON.parse(fileText.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new SundialError(
      "bad_settings",
      `This is not a settings file, as it is not JSON: ${String(error)}`,
    );
  }
  const { format, format_version, ...settings } = Object(parsed) as Record<string, unknown>;
  if (format !== SETTINGS_FORMAT || typeof format_version !== "number") {
    throw new SundialError(
      "bad_settings",
      `This is not a Sundial settings file, which begins with "format": "${SETTINGS_FORMAT}" and a "format_version".`,
    );
  }
  if (format_version > SETTINGS_VERSION) {
    throw new SundialError(
      "bad_settings",
      `These settings were saved by a later Sundial (format ${format_version}). Update Sundial to open them.`,
    );
  }
  if (hasShape(settings)) return settings;
  throw new SundialError(
    "bad_settings",
    'This settings file is damaged: "files" and "loggers" must hold a group of settings for each name, ' +
      'and "pins", "choices" and "left_out" a list of groups.',
  );
}
