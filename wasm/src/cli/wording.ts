// A report in words.

import { join, sep } from "node:path";
import type { LoggerReport, Problem, Report, SegmentReport, Status } from "../types/report.js";
import { projectNotes, someOf, worstFirst } from "../words/overview.js";
import { fleetHeadline } from "../words/results.js";
import { aligned, complain, paragraph } from "./terminal.js";

/** A longer list of segments is left to report.json. */
const LISTED_SEGMENTS = 20;
/** A longer list of loggers is left to summary.csv. */
const LISTED_LOGGERS = 12;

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

/** Says once what many files share, such as a question. */
export function complainOfAll({ problems, inputs }: Report): void {
  const roles = new Map(inputs.map(({ name, role }) => [name, role]));
  const alike = new Map<string, Problem[]>();
  for (const problem of problems) {
    const isLog = (roles.get(problem.file ?? "") ?? "log") === "log";
    const key = (isLog && problem.question?.setting) || problem.message;
    alike.set(key, [...(alike.get(key) ?? []), problem]);
  }
  for (const [first, ...others] of alike.values()) {
    complainOf(first ?? {}, roles.get(first?.file ?? ""));
    const names = others.map(({ file, logger }) => logger ?? file ?? "");
    if (names.length > 0)
      complain(
        `The same holds for ${someOf(names)}.${first?.question ? " One answer serves them all." : ""}`,
      );
  }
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

function describeAttention(loggers: readonly LoggerReport[]): string[] {
  const wanting = worstFirst(loggers).filter(({ attention }) => attention >= 2);
  if (wanting.length === 0) return [];
  const more = wanting.length - LISTED_LOGGERS;
  return [
    ...wanting
      .slice(0, LISTED_LOGGERS)
      .flatMap(({ name, verdict, next_step }) => [
        `${name}: ${verdict.headline}`,
        ...[verdict.findings[0] ?? "", next_step ?? ""].flatMap(paragraph),
      ]),
    ...(more > 0 ? [`And ${more} more, which summary.csv and --verbose list.`] : []),
    "",
  ];
}

function describeTally({ loggers, inputs }: Report): string[] {
  const rows = { kept: 0, corrected: 0, uncertain: 0, unchecked: 0, none: 0 };
  for (const logger of loggers) {
    for (const status of Object.keys(rows) as Status[]) rows[status] += logger.rows_by_status[status];
  }
  const logs = inputs.filter(({ output }) => output).length;
  return [`${counted(logs, "log")} of ${fleetHeadline(loggers)}`, describeRows(rows), ""];
}

function describePassedOver({ passed_over: files }: Report, verbose: boolean): string[] {
  if (verbose) return files.map(({ file, reason }) => `Passed over ${file}: ${reason}`);
  // A table that is passed over may be a log after all, so those are named first.
  const isTable = (name: string) => Number(/(?<!\.corrected)\.(csv|tsv|txt|dat|xlsx?|hobo)$/i.test(name));
  const names = files.map(({ file }) => file).sort((a, b) => isTable(b) - isTable(a));
  return names.length > 0 ? [`Passed over as no logs: ${someOf(names, 5)}. --verbose says why.`] : [];
}

/** Many files of one kind are counted, and not named. */
export function describeWritten(paths: readonly string[], folder: string, verbose: boolean): string[] {
  const merged = paths.filter((path) => path.startsWith(join(folder, "merged") + sep));
  const corrected = paths.filter((path) => path.endsWith(".corrected.csv"));
  const named = (some: readonly string[]) => some.map((path) => `Wrote ${path}`);
  const told = (some: string[], what: string) =>
    verbose || some.length <= 4 ? named(some) : [`Wrote ${some.length} ${what}`];
  const listed = new Set([...merged, ...corrected]);
  return [
    ...told(corrected, `corrected files in ${folder}`),
    ...told(merged, `series in ${join(folder, "merged")}`),
    ...named(paths.filter((path) => !listed.has(path))),
  ];
}

/** One logger's verdict in full. Of several, a tally and those that need attention, unless `verbose`. */
export function describeReport(report: Report, verbose: boolean): string[] {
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
  const several = report.loggers.length > 1;
  const brief = several && !verbose;
  return [
    ...(several ? describeTally(report) : []),
    ...(brief ? describeAttention(report.loggers) : report.loggers.flatMap(describeLogger)),
    ...references,
    ...describeWeatherLinks(brief ? worstFirst(report.loggers).slice(0, LISTED_LOGGERS) : report.loggers),
    ...(brief && guarded.length > 3
      ? [`Cells like a formula stay as text in ${guarded.length} files.`]
      : guarded),
    ...projectNotes(brief ? report : { ...report, loggers: [] }),
    ...describePassedOver(report, verbose),
  ];
}
