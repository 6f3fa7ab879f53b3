import type { Notice } from "./report.js";
import type { Method, Settings } from "./settings.js";

/** A made-up log. Every field has a default, and the same options give the same bytes. */
export interface SimulationOptions {
  seed?: number;
  lat?: number;
  lon?: number;
  /** YYYY-MM-DD */
  start?: string;
  days?: number;
  interval_s?: number;
  /** From 0 to 1. */
  cloud?: number;
  canopy?: number;
  /** The least light that the sensor reports, which is also its step, and the most. */
  floor_lux?: number;
  saturation_lux?: number;
  drift_ppm?: number;
  reboots?: number;
  /** "all", the default, has light among its readings. The others record only the temperature of air, soil or water. */
  sensors?: "all" | "air" | "soil" | "water";
  /** Default: a counter, or a date-time clock on a logger that has only a thermometer. */
  clock?: "counter" | "datetime";
  /** What is wrong with a date-time clock. */
  fault?: "none" | "zone" | "daylight_saving" | "am_pm" | "step";
  anchors?: number;
  /** How many of those anchors come from a laptop that is ten hours off. */
  bad_anchors?: number;
  /** Loggers of one site, which share its weather. */
  loggers?: number;
  /** The length of a weather station's and a rain gauge's records, which cover the logs. Default: 0, none. */
  station_years?: number;
}

export interface Simulation {
  /** The logs, their anchors, a weather station, daily rain, and the true time of every row. */
  files: { name: string; kind: "log" | "anchors" | "station" | "rain" | "truth"; bytes: Uint8Array }[];
  /** What a user would know: the site, the zone and bounds a year wide. */
  settings: Settings;
  /** The true time of each segment's first row, for each logger, in seconds since 1970. */
  segment_starts: number[][];
}

export interface EvaluationOptions {
  lengths_days?: number[];
  /** Stretches drawn for each length. */
  trials?: number;
  seed?: number;
}

/**
 * Both methods on stretches of a trusted log whose clock was hidden. Null is "no answer".
 * A log without light keeps its dates, has its clock set wrong by 3 to 12 hours, and is given to "best" alone.
 */
export interface Evaluation {
  trials: {
    method: Method;
    length_days: number;
    start: string;
    /** Whole days; positive where the answer is late. */
    day_error: number | null;
    /** The root mean square of what remains of the error. */
    rmse_min: number | null;
    ppm_error: number | null;
    rho_max: number | null;
    date_margin_days: number | null;
    time_margin_min: number | null;
  }[];
  /** Shares of all trials, and the median size of the answers' errors. */
  summary: {
    method: Method;
    length_days: number;
    trials: number;
    answered: number;
    exact: number;
    within_week: number;
    day_error: number | null;
    rmse_min: number | null;
    ppm_error: number | null;
  }[];
  /** `clock_in_doubt`, where the trusted clock itself fails against the sun; `temperature_only`. */
  notices: Notice[];
}
