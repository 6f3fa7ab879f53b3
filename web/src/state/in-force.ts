// Whether the solution bears out each of the user's edits. Each function gives the reason where it does not.
import type { LoggerReport, Pin, SegmentChoice, SegmentReport } from "../api.js";
import { withoutFlags } from "../words/results.js";
import { DAY_S, momentText, secondsOf } from "../words/time.js";

const restsOnUser = ({ source }: { source: string }) => source.split("+").includes("user");

export function whyChoiceIsIdle(choice: SegmentChoice, logger: LoggerReport): string | undefined {
  const segment = logger.segments.find((other) => other.segment === choice.segment);
  if (!segment) return "The log has no such segment.";
  const notice = segment.notices.find(({ code }) => code === "choice_not_applied");
  if (notice) return withoutFlags(notice.message);
  if (!segment.beta) return "The segment could not be given a time.";
  if (choice.start) {
    // Candidate starts lie a day apart, so the nearest is within half a day.
    if (Math.abs(secondsOf(segment.beta) - secondsOf(choice.start)) <= DAY_S / 2) return undefined;
    return `The segment starts at ${momentText(segment.beta)} UTC instead. A pin, the logger's dates or its other segments rule yours out.`;
  }
  const kept = segment.pieces.every(
    ({ source, status }) => source.includes("logger") && status !== "corrected",
  );
  return kept
    ? undefined
    : "Its stamps were changed all the same: they hold no likely date, or a pin moves them.";
}

/** A reading of the clock as a number that can be compared with others, or NaN. */
const clockValue = (reading: string | number) =>
  /^\d{4}-/.test(String(reading)) ? secondsOf(`${String(reading).replace(" ", "T")}Z`) : Number(reading);

/** The segments in which a pin may lie. A reading of the clock may fit several, or be in the log's own format. */
function segmentsOf({ row, local }: Pin, { segments }: LoggerReport): SegmentReport[] {
  if (row === "first") return segments.slice(0, 1);
  if (row === "last") return segments.slice(-1);
  if (row !== undefined)
    return segments.filter(({ first_row, last_row }) => first_row <= row && row <= last_row);
  const reading = clockValue(local ?? "");
  const showing = segments.filter(({ pieces }) =>
    pieces.some(
      (piece) => clockValue(piece.local_start) <= reading && reading <= clockValue(piece.local_end),
    ),
  );
  return showing.length ? showing : segments;
}

export interface Doubt {
  /** False where the edit is used, and other evidence contradicts it. */
  idle: boolean;
  reason: string;
}

export function doubtOfPin(pin: Pin, logger: LoggerReport): Doubt | undefined {
  const segments = segmentsOf(pin, logger);
  const row = pin.row === "first" ? 1 : pin.row === "last" ? segments[0]?.last_row : pin.row;
  const conflict = segments
    .flatMap(({ faults }) => faults)
    .find(
      ({ kind, first_row, last_row }) =>
        kind === "wrong_pin" && (row === undefined || (first_row <= row && row <= last_row)),
    );
  const idle = !segments.some(({ pieces }) => pieces.some(restsOnUser));
  if (conflict) return { idle, reason: withoutFlags(conflict.message) };
  const notices = [...logger.notices, ...segments.flatMap((segment) => segment.notices)];
  const notice = notices.find(({ code }) => /(^|_)pins?(_|$)/.test(code));
  if (idle) return { idle, reason: withoutFlags(notice?.message ?? "No time in the result rests on it.") };
  return undefined;
}
