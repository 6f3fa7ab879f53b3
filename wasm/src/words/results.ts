import type { LoggerReport, Role, Status } from "../public.js";
import { counted, listText } from "./amounts.js";

export const STATUSES: Record<Status, { label: string; meaning: string }> = {
  kept: { label: "kept", meaning: "checked, and right as stamped" },
  corrected: { label: "corrected", meaning: "given a new time" },
  uncertain: { label: "uncertain", meaning: "the date or the time of day is open" },
  unchecked: { label: "unchecked", meaning: "nothing could test the stamps" },
  none: { label: "no time", meaning: "nothing gives a time" },
};

export const ROLES: Record<Role, string> = {
  log: "Log to check",
  reference: "Trusted reference",
  anchors: "Anchor points",
  sites: "Table of sites",
};

export type Tone = "good" | "mended" | "warn" | "bad";

const OUTCOMES = {
  undated: { tone: "bad", label: "No times found", phrase: "with no times" },
  uncertain: { tone: "warn", label: "Uncertain", phrase: "uncertain" },
  partly: { tone: "warn", label: "Partly uncertain", phrase: "partly uncertain" },
  corrected: { tone: "mended", label: "Corrected", phrase: "corrected" },
  unrepaired: { tone: "warn", label: "Not repaired", phrase: "with a fault not repaired" },
  right: { tone: "good", label: "No fault found", phrase: "with no fault found" },
  inPart: { tone: "warn", label: "Checked in part", phrase: "checked in part" },
  unjudged: { tone: "warn", label: "Cannot judge", phrase: "that cannot be judged" },
} as const;

/** A logger's outcome in two or three words. Doubt about any row outranks good news about the rest. */
export function outcomeOf({ verdict, rows_by_status: rows, rows: all }: LoggerReport) {
  const doubtful = rows.uncertain + rows.none;
  if (rows.none === all) return OUTCOMES.undated;
  if (doubtful > 0) return doubtful === all ? OUTCOMES.uncertain : OUTCOMES.partly;
  if (rows.corrected > 0) return OUTCOMES.corrected;
  if (verdict.kind === "fault") return OUTCOMES.unrepaired;
  if (verdict.kind === "right") return OUTCOMES.right;
  return rows.kept > 0 ? OUTCOMES.inPart : OUTCOMES.unjudged;
}

/** The core names the command's flags in brackets, and the sentence is whole without them. */
export const withoutFlags = (message: string): string => message.replace(/ \(--[^)]*\)/g, "");

/** As in the corrected file's `time_source`, with room to breathe. */
export const sourceText = (source: string): string => source.replaceAll("+", " + ");

/** "5 loggers: 3 corrected and 2 uncertain." */
export function fleetHeadline(loggers: LoggerReport[]): string {
  const phrases = loggers.map((logger) => outcomeOf(logger).phrase);
  const parts = [...new Set(phrases)].map(
    (phrase) => `${phrases.filter((other) => other === phrase).length} ${phrase}`,
  );
  return `${counted(loggers.length, "logger")}: ${parts.length > 1 ? listText(parts) : `${loggers.length < 2 ? "" : phrases[0]?.startsWith("that") ? `${loggers.length} ` : "all "}${phrases[0]}`}.`;
}
