import type { SegmentReport } from "../public.js";
import { dateMarginText, durationText, numberText, timeMarginText } from "./amounts.js";
import { sourceText } from "./results.js";
import { DAY_S, momentText } from "./time.js";

export const orDash = <T>(value: T | null, text: (value: T) => string) =>
  value === null ? "–" : text(value);

/** Whether some rows are surer than the segment's status, which is that of its least certain ones. */
export const isMixed = ({ status, pieces }: SegmentReport) =>
  status !== "corrected" && pieces.some((piece) => piece.status !== status || piece.uncertain_part);

export const SEGMENT_COLUMNS = [
  "Segment",
  "Status",
  "Starts (UTC)",
  "Length",
  "Date",
  "Time of day",
  "Rests on",
];

/** The cells that follow a segment's number and status. */
export const segmentCells = (segment: SegmentReport): string[] => [
  orDash(segment.beta, momentText),
  durationText(segment.length_days * DAY_S),
  orDash(segment.date_margin_days, dateMarginText),
  orDash(segment.time_margin_min, timeMarginText),
  sourceText(segment.source) || "–",
];

function driftText({ drift_ppm, drift_margin_ppm }: SegmentReport): string {
  if (drift_ppm === null) return "not measurable";
  const margin = drift_margin_ppm === null ? "" : ` ± ${numberText(drift_margin_ppm, 1)}`;
  return `${numberText(Math.abs(drift_ppm), 1)}${margin} ppm ${drift_ppm < 0 ? "slow" : "fast"}`;
}

/** A segment's clock in the paper's terms. */
export function segmentFacts(segment: SegmentReport): string[][] {
  return [
    ["Rows", `${numberText(segment.first_row)} to ${numberText(segment.last_row)}`],
    ["Drift", driftText(segment)],
    ["α, true seconds in one of the clock's", orDash(segment.alpha, (alpha) => alpha.toFixed(7))],
    ["β, the first row's true time", orDash(segment.beta, String)],
    ["Highest correlation ρ", orDash(segment.rho_max, (rho) => numberText(rho, 3))],
  ];
}
