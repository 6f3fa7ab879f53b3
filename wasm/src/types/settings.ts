/** What the user says about the files. The saved settings file is `Settings` as JSON, with a format version. */

import type { SensorColumn } from "../sensors.js";

export type Method = "best" | "paper";
export type Role = "log" | "reference" | "anchors" | "sites";
export type DateOrder = "dmy" | "mdy" | "ymd";
export type StampRule = "instant" | "start" | "middle" | "end";

/** A column's name, or its number counted from 1. Zero means that the file has no such column. */
export type ColumnChoice = string | number;

/** How to read a file, where detection is wrong or the file leaves it open. */
export interface ReadSettings extends Partial<Record<SensorColumn, ColumnChoice>> {
  time_column?: ColumnChoice;
  logger_column?: ColumnChoice;
  reboot_column?: ColumnChoice;
  date_order?: DateOrder;
  decimal?: "point" | "comma";
  stamp_rule?: StampRule;
}

export interface FileSettings extends ReadSettings {
  /** Default: "log". */
  role?: Role;
  /** Files given the same name here are downloads of one logger. For anchors: whose they are. */
  logger?: string;
  /** The zone of this log's or reference's stamps: "+01:00" or "Europe/Berlin". */
  zone?: string;
}

/** A true time that the user vouches for. Give `row` or `local`. */
export interface Pin {
  /** Counted from 1 in recording order. */
  row?: number | "first" | "last";
  /** A reading of the logger's clock, written as in the log or as ISO 8601. */
  local?: string;
  /** ISO 8601, to the second, minute, hour or day; UTC unless it carries an offset. */
  utc: string;
  /** How far off `utc` may be. Default: by how finely it is typed, a round time being looser. */
  tolerance_s?: number;
  /** On a stamped log: whether the error grew since launch (the default) or was always there. */
  mode?: "drift" | "shift";
}

/** The user's last word on one segment. */
export interface SegmentChoice {
  /** Counted from 1. */
  segment: number;
  /** Take the candidate date whose start is nearest to this ISO 8601 time. */
  start?: string;
  keep_clock?: boolean;
}

/** What is known of a logger. Dates are YYYY-MM-DD. */
export interface LoggerSettings {
  lat?: number;
  lon?: number;
  /** Switched on no earlier. */
  after?: string;
  /** Downloaded no later. */
  before?: string;
  deployed?: string;
  retrieved?: string;
  /** The zone that the stamps were meant to be in: "+01:00" or "Europe/Berlin". */
  zone?: string;
  /** Seconds in one count of a counter. Default: found from the length of the day, or else 1. */
  counter_unit_s?: number;
  pins?: Pin[];
  choices?: SegmentChoice[];
  /** Rows that do not vote, counted from 1 in recording order, both ends included. */
  left_out?: { first_row: number; last_row: number }[];
}

export interface OutputSettings {
  /** Also writes one series for each logger, and one table of them all. */
  merge?: boolean;
  /** Adds `solar_time` and `sun_elevation_deg`. */
  solar_time?: boolean;
  /** Decimal points, no thousands separators, and empty cells for missing values. */
  tidy?: boolean;
  /** Blanks `utc_time` where the date margin is wider than this. */
  max_date_margin_days?: number;
  /** Blanks `utc_time` where the time margin is wider than this. */
  max_time_margin_min?: number;
}

/** The published method's constants. docs/paper.md gives the defaults and their reasons. */
export interface PaperSettings {
  rain_threshold_mm?: number;
  hough_bin_s?: number;
  delta_high_s?: number;
  delta_low_s?: number;
}

/**
 * The top-level logger and read settings hold for every log, unless `loggers` or `files` says otherwise.
 * A top-level `zone` serves only the logs that state none. A top-level `date_order` or `decimal` goes to the
 * logs that leave it open, and to all where none does.
 */
export interface Settings extends LoggerSettings, ReadSettings {
  method?: Method;
  /** Joins downloads by their folder ("folder"), or by the part of their name that this regular expression picks. */
  logger_from?: string;
  /** The name of the folder from which the files' paths start. */
  folder?: string;
  /** By file name. */
  files?: Record<string, FileSettings>;
  /** By logger name, as the report gives it, or by the name of one of its files. */
  loggers?: Record<string, LoggerSettings>;
  output?: OutputSettings;
  paper?: PaperSettings;
}
