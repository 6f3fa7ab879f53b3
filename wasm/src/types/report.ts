import type { Question } from "./inspection.js";
import type { Method, Role, Settings } from "./settings.js";

/** `report.json`. Times are ISO 8601 in UTC, rows and segments count from 1, and null is "not known". */
export interface Report {
  format: "sundial-report";
  format_version: 1;
  sundial_version: string;
  method: Method;
  settings: Settings;
  inputs: InputReport[];
  loggers: LoggerReport[];
  references: { name: string; matched: boolean; notices: Notice[] }[];
  /** Files and loggers that could not be used. The rest are solved all the same. */
  problems: Problem[];
  /** Files that lay in a folder or an archive and are no logs. */
  passed_over: PassedOver[];
  /** The rows of a sites table that name no logger. */
  sites_unmatched: string[];
  /** The paths of the merged files, where `output.merge` asks for them. */
  merged: string[];
  /** The names in `settings.files` and `settings.loggers` that no file or logger has. Their settings reached nothing. */
  unused_settings: string[];
}

export interface PassedOver {
  file: string;
  reason: string;
}

export type Status = "kept" | "corrected" | "uncertain" | "unchecked" | "none";

export interface Notice {
  code: string;
  message: string;
}

/** Codes that call for an answer include "need_site", "need_year" and "open_question". */
export interface Problem extends Notice {
  file: string | null;
  logger: string | null;
  /** All of that logger's. */
  files?: string[];
  /** With "open_question". One answer among the top-level settings serves all the files that ask it. */
  question?: Question;
}

export interface InputReport {
  name: string;
  role: Role;
  /** The file that was given, which `sha256` and `bytes` describe. A zip or a workbook may hold many inputs. */
  file: string;
  sha256: string;
  bytes: number;
  rows: number;
  /** The name of its corrected file; null where none is written. */
  output: string | null;
  /** These describe its corrected file as written, with the widest margins of any row. */
  loggers: string[];
  rows_by_status: Record<Status, number>;
  /** Rows without a `utc_time`. */
  blank_rows: number;
  utc_start: string | null;
  utc_end: string | null;
  date_margin_days: number | null;
  time_margin_min: number | null;
  faults: FaultKind[];
  other_lines: { line: number; text: string }[];
  formula_cells: number;
}

export interface Verdict {
  kind: "right" | "fault" | "cannot_judge";
  headline: string;
  findings: string[];
  certainty: string;
  advice: string[];
}

export interface LoggerReport {
  name: string;
  files: string[];
  clock: "datetime" | "counter";
  counter_unit_s: number | null;
  lat: number | null;
  lon: number | null;
  rows: number;
  rows_by_status: Record<Status, number>;
  bad_stamps: number;
  in_field: { first_row: number; last_row: number };
  verdict: Verdict;
  /** 0: nothing to do. 1: it could not be checked. 2: it was repaired. 3: it needs the user. */
  attention: 0 | 1 | 2 | 3;
  next_step: string | null;
  /** The path of the merged file that holds it. */
  merged: string | null;
  notices: Notice[];
  segments: SegmentReport[];
  /** Where a date stays open: the address of modelled weather for the site and the candidate years. */
  weather_url: string | null;
}

export interface SegmentReport {
  segment: number;
  first_row: number;
  last_row: number;
  /** The least certain status among its pieces. */
  status: Status;
  source: string;
  length_days: number;
  /** True seconds in one second of the logger's clock. */
  alpha: number | null;
  /** The true time of the first row. */
  beta: string | null;
  end: string | null;
  /** Positive where the logger runs fast; null where the segment cannot measure it. */
  drift_ppm: number | null;
  drift_margin_ppm: number | null;
  rho_max: number | null;
  date_margin_days: number | null;
  time_margin_min: number | null;
  could_miss_min: number | null;
  rival_dates: { start: string; probability: number }[];
  faults: Fault[];
  notices: Notice[];
  pieces: PieceReport[];
}

export interface PieceReport {
  first_row: number;
  last_row: number;
  /** As `first_time` of an inspection. */
  local_start: string | number;
  local_end: string | number;
  utc_start: string | null;
  utc_end: string | null;
  cause: string;
  status: Status;
  /** Where only some of its rows are uncertain: when those lie, and the status of the others. */
  uncertain_part: { spans: { utc_start: string; utc_end: string }[]; status_elsewhere: Status } | null;
  source: string;
  date_margin_days: number | null;
  time_margin_min: number | null;
}

export type FaultKind =
  | "zone"
  | "daylight_saving"
  | "am_pm"
  | "step"
  | "drift"
  | "offset"
  | "unset"
  | "restart"
  | "wrong_date"
  | "day_month_swapped"
  | "wrong_year"
  | "gps_rollover"
  | "bad_stamps"
  | "wrong_anchors"
  | "wrong_pin"
  | "wrong_position";

export interface Fault {
  kind: FaultKind;
  first_row: number;
  last_row: number;
  /** By how much the clock is ahead. */
  size_s: number | null;
  drift_ppm: number | null;
  /** False where it is reported and not applied. */
  repaired: boolean;
  /** It is likely and not proven, so the stamps stay. Reports of 0.1.0 lack this. */
  suspected?: boolean;
  message: string;
}
