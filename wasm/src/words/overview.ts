// A project at a glance, for the page, the report and the terminal.
import type { LoggerReport, Report } from "../public.js";
import { counted, dateMarginText, listText, timeMarginText } from "./amounts.js";
import { dayText, secondsOf } from "./time.js";

export const nameOrder = new Intl.Collator("en", { numeric: true }).compare;

const doubtfulShare = ({ rows, rows_by_status: by }: LoggerReport) => (by.uncertain + by.none) / rows;

/** Those that need the user most come first. */
export const worstFirst = (loggers: readonly LoggerReport[]): LoggerReport[] =>
  loggers.toSorted(
    (a, b) => b.attention - a.attention || doubtfulShare(b) - doubtfulShare(a) || nameOrder(a.name, b.name),
  );

/** The greatest, or -1 where none is known. */
export const widest = (values: (number | null)[]) =>
  values.reduce<number>((most, value) => Math.max(most, value ?? -1), -1);

/** One logger's line. Its numbers are for sorting, and -1 or an infinity stands for "not known". */
export function overviewOf({ segments }: LoggerReport) {
  const times = segments.flatMap(({ beta, end }) => (beta && end ? [secondsOf(beta), secondsOf(end)] : []));
  const start = times.reduce((a, b) => Math.min(a, b), Infinity);
  const end = times.reduce((a, b) => Math.max(a, b), -Infinity);
  const days = widest(segments.map((segment) => segment.date_margin_days));
  const minutes = widest(segments.map((segment) => segment.time_margin_min));
  return {
    start,
    span: times.length > 0 ? `${dayText(start)} to ${dayText(end)}` : "–",
    marginMin: days > 0 ? days * 1440 : minutes,
    margin: days > 0 ? dateMarginText(days) : minutes < 0 ? "–" : timeMarginText(minutes),
  };
}

/** "a, b, c and 4 more" */
export const someOf = (names: readonly string[], most = 3): string =>
  listText(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : [...names]);

const ASSUMPTIONS = {
  zone_from_neighbours: "The zone is taken from neighbouring logs for",
  settled_by_siblings: "Other files settled the date order or decimal mark for",
  zone_stated: "The files' own zone is followed, and not the one given, for",
};

/** What was assumed, or matched nothing, over the whole project. */
export function projectNotes({ inputs, loggers, sites_unmatched: unmatched }: Report): string[] {
  const sites = inputs.filter(({ role }) => role === "sites").map(({ name }) => name);
  const assumed = Object.entries(ASSUMPTIONS).flatMap(([code, words]) => {
    const names = loggers
      .filter(({ notices }) => notices.some((n) => n.code === code))
      .map(({ name }) => name);
    return names.length > 0 ? `${words} ${someOf(names)}.` : [];
  });
  return [
    ...(sites.length > 0 ? [`Positions are read from ${someOf(sites)}.`] : []),
    ...(unmatched.length > 0
      ? [`No logger matches ${counted(unmatched.length, "row")} of the sites table: ${someOf(unmatched, 8)}.`]
      : []),
    ...assumed,
  ];
}
