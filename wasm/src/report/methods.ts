import type { FaultKind, Report, Status } from "../public.js";
import { counted, dateMarginText, listText, numberText, timeMarginText } from "../words/amounts.js";
import { widest } from "../words/overview.js";

export const CITATION =
  "Gupchup, J., Musăloiu-E., R., Szalay, A. and Terzis, A. (2009). Sundial: using sunlight to reconstruct global timestamps. " +
  "In Wireless Sensor Networks (EWSN 2009), Lecture Notes in Computer Science 5432, 183–198. Springer. doi:10.1007/978-3-642-00224-3_12";

/** By the words of `time_source`. */
const SOURCES: Record<string, string> = {
  logger: "the recorded timestamps",
  sun: "the daily cycle of the readings, fitted to the sun's position at the site",
  temperature: "the daily onset of warming, set against sunrise at the site",
  anchors: "anchor points noted in the field",
  reference: "the match of the readings with a reference record",
  neighbour: "the match of the readings with neighbouring loggers",
  rain: "the match of rises in soil moisture with recorded rain",
  interpolated: "the bounds set by adjacent segments",
  user: "times or choices that we supplied",
};

const FAULTS: Partial<Record<FaultKind, string>> = {
  zone: "a wrong time zone",
  daylight_saving: "daylight saving",
  am_pm: "a twelve-hour error",
  step: "a step of the clock",
  drift: "drift",
  offset: "a constant offset",
  unset: "an unset clock",
  restart: "restarting of the clock",
  wrong_date: "a wrong date",
  day_month_swapped: "a swap of day and month",
  wrong_year: "a wrong year",
  gps_rollover: "a GPS week rollover",
  bad_stamps: "single corrupt timestamps",
  wrong_anchors: "wrong anchor points",
  wrong_pin: "a wrong pinned time",
  wrong_position: "a wrong position",
};

const FATES: Record<Status, string> = {
  kept: "kept as stamped",
  corrected: "corrected",
  uncertain: "dated but flagged as uncertain",
  unchecked: "left as stamped without a check",
  none: "left without a time",
};

function approach({ method, sundial_version, loggers }: Report): string {
  const opening = `We checked the timestamps of ${counted(loggers.length, "logger")} with Sundial ${sundial_version}`;
  return method === "paper"
    ? `${opening}, following the method of Gupchup et al. (2009), which dates each run of the clock by correlating measured with modelled day length, and fits the clock to solar noon or to anchor points. That method states no margins.`
    : `${opening}, which extends the method of Gupchup et al. (2009). It splits each record at restarts of the clock, weighs every possible date of each segment against the evidence, and solves a logger's segments together, in order and without overlap.`;
}

function margins({ loggers }: Report): string {
  const segments = loggers.flatMap((logger) => logger.segments);
  const days = widest(segments.map((segment) => segment.date_margin_days));
  const minutes = widest(segments.map((segment) => segment.time_margin_min));
  if (days < 0 || minutes < 0) return "";
  const dates = days === 0 ? "dates were settled to the day" : `dates were within ${dateMarginText(days)}`;
  return `Where margins could be stated, ${dates} and times of day within ${timeMarginText(minutes)} (the widest 95% margins of any segment).`;
}

/** A paragraph for a paper's methods section, which says only what was done in this run. */
export function methodsParagraph(report: Report): string {
  const segments = report.loggers.flatMap((logger) => logger.segments);
  const sources = new Set(segments.flatMap(({ source }) => source.split("+")));
  const evidence = [...new Set([...Object.keys(SOURCES), ...sources])]
    .filter((source) => source && sources.has(source))
    .map((source) => SOURCES[source] ?? `the ${source}`);
  const faults = (repaired: boolean) => [
    ...new Set(
      segments.flatMap((segment) =>
        segment.faults
          .filter((fault) => fault.repaired === repaired)
          .map(({ kind }) => FAULTS[kind] ?? kind.replaceAll("_", " ")),
      ),
    ),
  ];
  const rowsWith = (status: Status) =>
    report.loggers.reduce((sum, logger) => sum + logger.rows_by_status[status], 0);
  const statuses = (Object.keys(FATES) as Status[]).filter(rowsWith);
  const allRows = report.loggers.reduce((sum, { rows }) => sum + rows, 0);
  const fates = statuses.map(
    (status) =>
      `${statuses.length > 1 ? numberText(rowsWith(status)) : "all"} ${rowsWith(status) === 1 ? "was" : "were"} ${FATES[status]}`,
  );
  return [
    approach(report),
    evidence.length > 0 &&
      `The times rest on ${evidence.join("; on ").replace(/; (?=on [^;]*$)/, "; and ")}.`,
    faults(true).length > 0 && `We corrected for ${listText(faults(true))}.`,
    faults(false).length > 0 && `We found signs of ${listText(faults(false))}, which we left uncorrected.`,
    `Of ${counted(allRows, "row")}, ${listText(fates)}.`,
    margins(report),
  ]
    .filter(Boolean)
    .join(" ");
}
