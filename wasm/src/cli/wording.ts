// A report in words.
import type { LoggerReport, Problem, Report, SegmentReport, Status } from "../types/report.js";
import { aligned, complain, paragraph } from "./terminal.js";

/** A longer list of segments is left to report.json. */
const LISTED_SEGMENTS = 20;

/** How the command line answers what the core asks for. */
const REMEDIES = new Map(
  Object.entries({
    need_site: "Use --lat and --lon, or --sites.",
    need_year: "Use --after and --before, --pin, --anchors or --reference.",
    need_zone: "Use --utc-offset or --zone.",
  }),
);

export function complainOf({ code, message, file, logger }: Partial<Problem>, role = "log"): void {
  const subject = logger ?? file;
  const named = subject && !message?.includes(subject) ? `${subject}: ${message}` : message;
  const remedy = message?.includes("--") ? undefined : REMEDIES.get(code ?? "");
  const scoped = role !== "log" && message?.includes("--") && `Put --for ${file} before that option.`;
  complain([named, remedy, scoped].filter(Boolean).join(" "));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const totalOf = (rows: Record<Status, number>): number =>
  Object.values(rows).reduce((sum, count) => sum + count, 0);

/** Uncertain rows are always counted aloud, even where there are none. */
export function describeRows(rows: Record<Status, number>): string {
  const parts = Object.entries(rows)
    .filter(([status, count]) => count > 0 || status === "uncertain")
    .map(([status, count]) => `${count} ${status === "none" ? "without a time" : status}`);
  return `${counted(totalOf(rows), "row")}: ${parts.join(", ")}.`;
}

function segmentRow(segment: SegmentReport): string[] {
  const { date_margin_days: days, time_margin_min: minutes, drift_ppm: drift } = segment;
  return [
    String(segment.segment),
    `${segment.first_row}-${segment.last_row}`,
    segment.beta ?? "-",
    segment.length_days.toFixed(1),
    segment.status,
    days === null ? "-" : days === 0 ? "settled" : `±${days} d`,
    minutes === null ? "-" : `±${Math.ceil(minutes * 10) / 10} min`,
    drift === null ? "-" : `${drift.toFixed(0)} ppm`,
    segment.source,
  ];
}

function describeLogger({ name, verdict, segments, ...logger }: LoggerReport): string[] {
  const said = [...verdict.findings, verdict.certainty];
  const notices = [...logger.notices, ...segments.flatMap((segment) => segment.notices)]
    .map(({ message }) => message)
    .filter((message) => !said.some((sentences) => sentences.includes(message)));
  const header = ["segment", "rows", "first row (UTC)", "days", "status", "date", "time", "drift", "source"];
  const more = segments.length - LISTED_SEGMENTS;
  return [
    `${name}: ${verdict.headline}`,
    ...[...new Set([...said, ...notices, ...verdict.advice])].flatMap(paragraph),
    `  ${describeRows(logger.rows_by_status)}`,
    "",
    ...aligned([header, ...segments.slice(0, LISTED_SEGMENTS).map(segmentRow)]),
    ...(more > 0 ? [`  The report lists ${counted(more, "more segment")}.`] : []),
    "",
  ];
}

function describeWeatherLinks(loggers: readonly LoggerReport[]): string[] {
  const links = new Set(loggers.flatMap((logger) => logger.weather_url ?? []));
  if (links.size === 0) return [];
  return [
    "Weather may settle an open date. Download it from this address, and give the file as --reference.",
    "Following it sends the position, rounded to 0.1 degree, to Open-Meteo. Sundial itself sends nothing.",
    ...[...links].map((link) => `  ${link}`),
    "Weather data by Open-Meteo.com (CC BY 4.0).",
    "",
  ];
}

export function describeReport(report: Report): string[] {
  if (report.loggers.length === 0) return [];
  const references = report.references.flatMap(({ name, matched, notices }) => [
    `${name}: ${matched ? "this reference matched." : "this reference matched nothing."}`,
    ...notices.flatMap(({ message }) => paragraph(message)),
    "",
  ]);
  const guarded = report.inputs
    .filter((input) => input.output && input.formula_cells > 0)
    .map(
      ({ name, formula_cells }) => `${name}: ${counted(formula_cells, "cell")} like a formula stay as text.`,
    );
  return [
    ...report.loggers.flatMap(describeLogger),
    ...references,
    ...describeWeatherLinks(report.loggers),
    ...guarded,
  ];
}
