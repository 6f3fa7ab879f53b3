import type { LoggerSettings, Pin, SegmentChoice } from "../api.js";
import { numberText } from "../words/amounts.js";
import { dayText, secondsOf } from "../words/time.js";
import { editLogger, loggerSettings } from "./settings.js";

type ListKey = "pins" | "choices" | "left_out";

/** A logger's own list takes the place of the one that a settings file gives for all. */
export function listOf<Key extends ListKey>(logger: string, key: Key): NonNullable<LoggerSettings[Key]> {
  return (loggerSettings(logger)[key] ?? loggerSettings(null)[key] ?? []) as NonNullable<LoggerSettings[Key]>;
}

export function chooseForSegment(name: string, logger: string, choice: SegmentChoice): void {
  const others = listOf(logger, "choices").filter(({ segment }) => segment !== choice.segment);
  editLogger(name, logger, { choices: [...others, choice] });
}

export function addPin(logger: string, pin: Pin): void {
  const others = listOf(logger, "pins").filter(({ row, local }) => row !== pin.row || local !== pin.local);
  editLogger("the pinned time", logger, { pins: [...others, pin] });
}

export function leaveOut(logger: string, first_row: number, last_row: number): void {
  editLogger("the days left out", logger, {
    left_out: [...listOf(logger, "left_out"), { first_row, last_row }],
  });
}

export function pinText({ row, local, utc }: Pin): string {
  const [reading, time] = [local, utc].map((text) =>
    text?.replace(/(\d)T(\d)/, "$1 $2").replace(/Z$/, " UTC"),
  );
  if (row === undefined) return `When the clock read ${reading}, the true time was ${time}.`;
  return `${typeof row === "number" ? `Row ${numberText(row)}` : `The ${row} row`} was at ${time}.`;
}

function choiceText({ segment, start }: SegmentChoice): string {
  return start
    ? `Segment ${segment} begins on ${dayText(secondsOf(start.slice(0, 10)))}.`
    : `Segment ${segment} keeps the logger's own clock.`;
}

/** Each edit that holds for a logger, in words, with the way to take it back. */
export function editsOf(logger: string): { text: string; remove(): void }[] {
  const described = <Key extends ListKey>(
    key: Key,
    text: (item: NonNullable<LoggerSettings[Key]>[number]) => string,
  ) => {
    const scope = loggerSettings(logger)[key] ? logger : null;
    const items = listOf(logger, key);
    return items.map((item) => ({
      text: text(item),
      remove: () =>
        editLogger("taking back an edit", scope, { [key]: items.filter((other) => other !== item) }),
    }));
  };
  return [
    ...described("choices", choiceText),
    ...described("pins", pinText),
    ...described(
      "left_out",
      ({ first_row, last_row }) => `Rows ${numberText(first_row)} to ${numberText(last_row)} do not vote.`,
    ),
  ];
}
