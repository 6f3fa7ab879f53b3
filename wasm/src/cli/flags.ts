// The options that stand for settings. Each names its field, so the core's checks and messages serve them.
import { SENSOR_COLUMNS } from "../sensors.js";
import type { LoggerSettings, Pin } from "../types/settings.js";
import { type Call, type Given, type Option, toNumber, wrongCall } from "./arguments.js";

export interface Flag extends Option {
  /** Default: the name, with underscores. */
  key?: string;
  /** Default: the text itself, or true for a switch. */
  read?(given: Given): unknown;
  /** Each use adds to a list. */
  repeats?: boolean;
}

export const keyOf = (flag: Flag): string => flag.key ?? flag.name.replaceAll("-", "_");

/** Sets a flag's field of a group of settings. */
export function applyFlag(target: object, flag: Flag, given: Given): void {
  const fields = target as Record<string, unknown>;
  const value = flag.read ? flag.read(given) : flag.value ? given.value : true;
  const earlier = fields[keyOf(flag)];
  fields[keyOf(flag)] = flag.repeats ? [...(Array.isArray(earlier) ? earlier : []), value] : value;
}

/** The fields that a call's options set. */
export function fieldsOf(list: readonly Flag[], call: Call): object {
  const fields = {};
  for (const given of call.options) {
    const flag = list.find(({ name }) => name === given.name);
    if (flag) applyFlag(fields, flag, given);
  }
  return fields;
}

export function numberFlag(name: string, value: string, help: string, key?: string): Flag {
  return { name, value, help, key, read: toNumber };
}

const SECONDS_IN = new Map(Object.entries({ us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 }));

function readUnit(given: Given): number {
  const [, count = "", unit = ""] = /^(.*?)\s*(hz|us|ms|min|s|h)?$/i.exec(given.value) ?? [];
  const size = count === "" ? 1 : toNumber({ ...given, value: count });
  return unit.toLowerCase() === "hz" ? 1 / size : size * (SECONDS_IN.get(unit.toLowerCase()) ?? 1);
}

/** A span such as 90, 30s, 10min, 2h or 1d, in seconds. */
export function readSpan(given: Given): number {
  const [, count = "", unit = "s"] = /^(.*?)\s*(s|min|h|d)?$/is.exec(given.value) ?? [];
  return toNumber({ ...given, value: count }) * (SECONDS_IN.get(unit.toLowerCase()) ?? 1);
}

function readPin({ value }: Given): Pin {
  const [where = "", utc = "", ...rest] = value.split("=").map((part) => part.trim());
  // A time without its zone would be taken for UTC, and a slip would move every row by hours.
  const zoned = /[:T ]\d\d(\.\d+)?\s*(Z|[-+]\d\d(:?\d\d)?)$/i.test(utc);
  if (rest.length > 0 || !(zoned || /^\d{4}-\d\d-\d\d$/.test(utc))) {
    throw wrongCall(
      `--pin takes a row or a reading of the logger's clock, "=", and the true date, or time with Z or its offset, ` +
        `as in last=2024-05-17T14:20+02:00. It was given "${value}".`,
    );
  }
  if (where === "first" || where === "last") return { row: where, utc };
  return /^row:\d+$/.test(where) ? { row: Number(where.slice(4)), utc } : { local: where, utc };
}

function readChoice({ value }: Given): NonNullable<LoggerSettings["choices"]>[number] {
  const [, segment, start] = /^(\d+)=(.+)$/.exec(value) ?? [];
  if (!start)
    throw wrongCall(`--choose takes a segment and its start, as in 2=2024-09-20. It was given "${value}".`);
  return { segment: Number(segment), start };
}

function readRows({ value }: Given): NonNullable<LoggerSettings["left_out"]>[number] {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(value) ?? [];
  if (!last)
    throw wrongCall(`--leave-out takes the first and last row, as in 100-250. It was given "${value}".`);
  return { first_row: Number(first), last_row: Number(last) };
}

export const POSITION_FLAGS: readonly Flag[] = [
  numberFlag("lat", "DEG", "latitude; south is negative"),
  numberFlag("lon", "DEG", "longitude; west is negative"),
];

export const SITE_FLAGS: readonly Flag[] = [
  ...POSITION_FLAGS,
  {
    name: "utc-offset",
    value: "+HH:MM",
    key: "zone",
    help: "the zone of the stamps, for files that state none",
  },
  { name: "zone", value: "NAME", help: "the same as a named zone, such as Europe/Berlin" },
];

export const FIELD_FLAGS: readonly Flag[] = [
  { name: "deployed", value: "DATE", help: "the first day in the field; earlier rows do not vote" },
  { name: "retrieved", value: "DATE", help: "the last day in the field" },
];

export const BOUND_FLAGS: readonly Flag[] = [
  { name: "after", value: "DATE", help: "switched on no earlier (YYYY-MM-DD)" },
  { name: "before", value: "DATE", help: "downloaded no later" },
];

export const UNIT_FLAG: Flag = {
  name: "counter-unit",
  value: "UNIT",
  key: "counter_unit_s",
  read: readUnit,
  help: "one count of a counter: s, ms, us, 10min, 1024Hz",
};

export const CLOCK_FLAGS: readonly Flag[] = [
  UNIT_FLAG,
  {
    name: "pin",
    value: "WHERE=TIME",
    key: "pins",
    read: readPin,
    repeats: true,
    help: "the true time of first, last, row:N or a reading of the clock",
  },
  {
    name: "choose",
    value: "SEGMENT=DATE",
    key: "choices",
    read: readChoice,
    repeats: true,
    help: "take the rival date nearest to this start",
  },
  {
    name: "keep-clock",
    value: "SEGMENT",
    key: "choices",
    read: (given) => ({ segment: toNumber(given), keep_clock: true }),
    repeats: true,
    help: "keep the logger's own stamps",
  },
  {
    name: "leave-out",
    value: "ROW-ROW",
    key: "left_out",
    read: readRows,
    repeats: true,
    help: "rows whose readings do not vote",
  },
];

const column = (what: string, help = ""): Flag => ({ name: `${what}-column`, value: "COLUMN", help });

export const READ_FLAGS: readonly Flag[] = [
  column("time", "a name, or a number from 1"),
  ...SENSOR_COLUMNS.map((key, index) =>
    column(key.replace("_column", "").replaceAll("_", "-"), index === 0 ? "0 means that there is none" : ""),
  ),
  column("logger", "splits a long table of many loggers"),
  column("reboot", "a count of reboots"),
  { name: "date-order", value: "dmy|mdy|ymd", help: "" },
  { name: "decimal", value: "point|comma", help: "" },
  {
    name: "stamp-rule",
    value: "RULE",
    help: "a stamp marks an instant, or an average's start, middle or end",
  },
];

export const OUTPUT_FLAGS: readonly Flag[] = [
  { name: "solar-time", help: "add solar_time and sun_elevation_deg" },
  { name: "tidy", help: "decimal points, and empty cells for missing values" },
  numberFlag(
    "max-date-margin",
    "DAYS",
    "blank utc_time where the date margin is wider",
    "max_date_margin_days",
  ),
  numberFlag(
    "max-time-margin",
    "MIN",
    "blank utc_time where the time margin is wider",
    "max_time_margin_min",
  ),
];

export const LOGGER_FROM_FLAG: Flag = {
  name: "logger-from",
  value: "folder|REGEX",
  help: "join downloads by their folder, or by this part of their name",
};

export const MERGE_FLAG: Flag = {
  name: "merge",
  help: "also write one series for each logger, and one table of all",
};

export const METHOD_FLAG: Flag = { name: "method", value: "best|paper", help: "default: best" };

export const PAPER_FLAGS: readonly Flag[] = [
  numberFlag("rain-threshold", "MM", "paper: a day with less rain is dry", "rain_threshold_mm"),
  numberFlag("hough-bin", "S", "paper: the width of a bin of anchors", "hough_bin_s"),
  numberFlag("delta-high", "S", "paper: where the censoring of anchors starts", "delta_high_s"),
  numberFlag("delta-low", "S", "paper: and where it ends", "delta_low_s"),
];
