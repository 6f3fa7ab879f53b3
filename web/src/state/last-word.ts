// The user's edits of one logger's rows: chosen dates, pins and days left out.

import { choiceText, leftOutText, pinText } from "../../../wasm/src/words/edits.js";
import { type Doubt, doubtOfPin, whyChoiceIsIdle } from "../../../wasm/src/words/in-force.js";
import type { LoggerReport, LoggerSettings, Pin, SegmentChoice } from "../api.js";
import { editLogger, loggerSettings, type ROW_EDITS } from "./settings.js";
import { foundLoggers, report, stale } from "./solution.js";

type ListKey = (typeof ROW_EDITS)[number];
type List<Key extends ListKey> = NonNullable<LoggerSettings[Key]>;

/** The entries whose lists the core uses for a logger: its own and its files', or else that of all loggers. */
function scopesOf(logger: string, key: ListKey): (string | null)[] {
  const names = new Set([logger, ...(foundLoggers.value.get(logger) ?? [])]);
  const own = [...names].filter((name) => loggerSettings(name)[key]);
  if (!own.length) return [null];
  return key === "choices" ? own.slice(0, 1) : own;
}

const listIn = <Key extends ListKey>(scope: string | null, key: Key) =>
  (loggerSettings(scope)[key] ?? []) as List<Key>;

export function listOf<Key extends ListKey>(logger: string, key: Key): List<Key> {
  return scopesOf(logger, key).flatMap((scope): object[] => listIn(scope, key)) as List<Key>;
}

/** What the logger's own list must hold for nothing to change, since it takes the place of some others. */
function ownList<Key extends ListKey>(logger: string, key: Key): List<Key> {
  const [scope = null] = scopesOf(logger, key);
  return listIn(scope === null || key === "choices" ? scope : logger, key);
}

export function chooseForSegment(name: string, logger: string, choice: SegmentChoice): void {
  const others = ownList(logger, "choices").filter(({ segment }) => segment !== choice.segment);
  editLogger(name, logger, { choices: [...others, choice] });
}

export function addPin(logger: string, pin: Pin): void {
  const others = ownList(logger, "pins").filter(({ row, local }) => row !== pin.row || local !== pin.local);
  editLogger("the pinned time", logger, { pins: [...others, pin] });
}

export function leaveOut(logger: string, first_row: number, last_row: number): void {
  editLogger("the days left out", logger, {
    left_out: [...ownList(logger, "left_out"), { first_row, last_row }],
  });
}

export interface Edit {
  text: string;
  /** Absent where the edit is in force, and nothing contradicts it. */
  doubt?: Doubt;
  remove(): void;
}

/** Each edit that was made for a logger, in words, with what became of it and the way to take it back. */
export function editsOf(name: string): Edit[] {
  const logger = report.value?.loggers.find((other) => other.name === name);
  const unsolved: Doubt = { idle: true, reason: "The logger has no result." };
  const described = <Key extends ListKey>(
    key: Key,
    text: (item: List<Key>[number]) => string,
    doubt: (item: List<Key>[number], logger: LoggerReport) => Doubt | undefined,
  ) =>
    scopesOf(name, key).flatMap((scope) => {
      const items: List<Key>[number][] = listIn(scope, key);
      return items.map((item) => ({
        text: (scope === null || scope === name ? "" : `${scope}: `) + text(item),
        doubt: stale.value ? undefined : logger ? doubt(item, logger) : unsolved,
        remove: () =>
          editLogger("taking back an edit", scope, { [key]: items.filter((other) => other !== item) }),
      }));
    });
  return [
    ...described("choices", choiceText, (choice, logger) => {
      const reason = whyChoiceIsIdle(choice, logger);
      return reason ? { idle: true, reason } : undefined;
    }),
    ...described("pins", pinText, doubtOfPin),
    ...described("left_out", leftOutText, () => undefined),
  ];
}

export { doubtLabel } from "../../../wasm/src/words/edits.js";
export { pinText };
