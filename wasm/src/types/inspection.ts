import type { SensorColumn } from "../sensors.js";
import type { Pin, ReadSettings, Role, StampRule } from "./settings.js";

/** A point that a file leaves open. Setting `setting` to one of the options' values answers it. */
export interface Question {
  setting: keyof ReadSettings;
  flag: string;
  message: string;
  options: { value: string | number; label: string }[];
  /** The answer changes the result, so the file is not corrected until it is given. */
  blocking: boolean;
}

/** How a file is read. Columns count from 1. `sundial inspect --json` prints this. */
export interface Inspection extends Record<SensorColumn, number | null> {
  name: string;
  rows: number;
  clock: "datetime" | "counter";
  first_time: string | number;
  last_time: string | number;
  utc_offset_min: number | null;
  interval_s: number | null;
  time_columns: number[];
  logger_column: number | null;
  reboot_column: number | null;
  light_max: number | null;
  questions: Question[];
  stamp_rule: StampRule | null;
  /** The vendor's format, where it is recognised. */
  family: string | null;
  serial: string | null;
  /** What the content looks like. */
  likely_role: Role;
  /** The position, where the file states one. */
  lat: number | null;
  lon: number | null;
  /** Pairs of the logger's and the true time that the header states. They are offered, not applied. */
  stated_pins: Pin[];
  /** The values of the logger column, for a long table. */
  loggers: string[];
  columns: string[];
  /** The first few data rows, as written. */
  preview: string[][];
  other_lines: number;
}
