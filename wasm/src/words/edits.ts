// The user's edits of a logger's rows, in words.
import type { LoggerSettings, Pin, SegmentChoice } from "../public.js";
import { durationText, numberText } from "./amounts.js";
import type { Doubt } from "./in-force.js";
import { dayText, secondsOf } from "./time.js";

export function pinText({ row, local, utc, tolerance_s }: Pin): string {
  const [reading, stated] = [local, utc].map((text) =>
    text?.replace(/(\d)T(\d)/, "$1 $2").replace(/Z$/, " UTC"),
  );
  const time = tolerance_s ? `${stated}, ±${durationText(tolerance_s)}` : stated;
  if (row === undefined) return `When the clock read ${reading}, the true time was ${time}.`;
  return `${typeof row === "number" ? `Row ${numberText(row)}` : `The ${row} row`} was at ${time}.`;
}

export function choiceText({ segment, start }: SegmentChoice): string {
  return start
    ? `Segment ${segment} begins on ${dayText(secondsOf(start.slice(0, 10)))}.`
    : `Segment ${segment} keeps the logger's own clock.`;
}

export const leftOutText = ({ first_row, last_row }: NonNullable<LoggerSettings["left_out"]>[number]) =>
  `Rows ${numberText(first_row)} to ${numberText(last_row)} do not vote.`;

export const doubtLabel = ({ idle }: Doubt) => (idle ? "Not in force" : "In conflict");
