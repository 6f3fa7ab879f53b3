// Whether the solution bears out each of the user's edits. Each function gives the reason where it does not.
import type { LoggerReport, PieceReport, Pin, SegmentChoice } from "../public.js";
import { withoutFlags } from "./results.js";
import { DAY_S, momentText, secondsOf } from "./time.js";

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

/** The earliest and the latest that the solution may put a pin's row at, where the row is in this piece. */
function spanIn(piece: PieceReport, row: number | undefined, local = ""): [number, number] | undefined {
  const [from, to] = [secondsOf(piece.utc_start ?? ""), secondsOf(piece.utc_end ?? "")];
  if (row === piece.first_row) return [from, from];
  if (row === piece.last_row) return [to, to];
  if (row !== undefined) return piece.first_row < row && row < piece.last_row ? [from, to] : undefined;
  const [first, last] = [clockValue(piece.local_start), clockValue(piece.local_end)];
  const share = (clockValue(local) - first) / (last - first);
  return share >= 0 && share <= 1 ? [from + share * (to - from), from + share * (to - from)] : undefined;
}

/** A pin is weighed with the other evidence, so its row may end a few tolerances away. A round time is loose. */
function slackOf({ utc, tolerance_s }: Pin): number {
  if (tolerance_s !== undefined) return 120 + 3 * tolerance_s;
  if (!/\d:\d/.test(utc)) return 2 * DAY_S;
  return /\d:\d\d:(?!00)/.test(utc) ? 120 : 45 * 60;
}

export interface Doubt {
  /** False where the edit is used, and other evidence contradicts it. */
  idle: boolean;
  reason: string;
}

export function doubtOfPin(pin: Pin, { segments }: LoggerReport): Doubt | undefined {
  const row = pin.row === "first" ? 1 : pin.row === "last" ? segments.at(-1)?.last_row : pin.row;
  // A reading of the clock may fit several pieces; or none, if it was noted after the last row.
  const places = segments.flatMap((segment) =>
    segment.pieces.flatMap((piece) => {
      const span = spanIn(piece, row, pin.local);
      return span ? [{ segment, span }] : [];
    }),
  );
  const homes = places.length ? places.map(({ segment }) => segment) : segments;
  const conflict = homes
    .flatMap(({ faults }) => faults)
    .find(
      ({ kind, first_row, last_row }) =>
        kind === "wrong_pin" && (row === undefined || (first_row <= row && row <= last_row)),
    );
  const timed = /\d:\d/.test(pin.utc);
  const pinS = secondsOf(/(Z|[+-]\d\d:?\d\d)$/.test(pin.utc) || !timed ? pin.utc : `${pin.utc}Z`);
  const slackS = slackOf(pin);
  const missed =
    places.length > 0 && places.every(({ span: [from, to] }) => pinS < from - slackS || pinS > to + slackS);
  const idle = missed || !homes.some(({ pieces }) => pieces.some(restsOnUser));
  if (conflict) return { idle, reason: withoutFlags(conflict.message) };
  if (!idle) return undefined;
  const reason = missed
    ? "The result gives that row another time. Another edit, or the other evidence, overrules the pin."
    : "No time in the result rests on it.";
  return { idle, reason };
}
