/**
 * The numbers behind each plot: columns of one length, with NaN for a gap.
 * `utc` and `start` are seconds since 1970, and `day` is days since the segment's first row.
 */
export type Series<Column extends string> = Record<Column, Float64Array>;

export interface LoggerPlots {
  /** The logger's clock in seconds against the row, thinned so that every restart and step shows. */
  clock: Series<"row" | "clock_s" | "segment">;
}

/** A plot is absent where the segment has nothing to show in it. */
export interface SegmentPlots {
  /** `kept` is 1, or 0 for a censored anchor. */
  anchors?: Series<"row" | "clock_s" | "utc" | "residual_s" | "kept">;
  /** Hours, at the chosen date. `kept` is 0 for a day that was dropped. */
  day_length?: Series<"day" | "measured_h" | "model_h" | "kept">;
  /** The model's hours on every date that `correlation` tried. */
  model_day_length?: Series<"utc" | "model_h">;
  /** Hours of the UTC day, at the chosen date and clock. */
  noon?: Series<"day" | "measured_h" | "model_h">;
  /** The paper's correlation of day lengths, by the true time of the first row. */
  correlation?: Series<"start" | "rho">;
  /** The default method's probability of each date, all evidence combined. */
  probability?: Series<"start" | "probability">;
  /** What each kind of evidence says on its own, as log odds against its best date. */
  [evidence: `evidence:${string}`]: Series<"start" | "log_odds"> | undefined;
  /** How far the stamps are ahead of the sun on each day, and the repair that was made. */
  noon_offset?: Series<"utc" | "before_min" | "after_min" | "repair_min">;
  /** For a log without light: its mean day in °C, by the corrected clock and by its own stamps (NaN if those give no date). */
  daily_temperature?: Series<"after_sunrise_h" | "after_c" | "before_c">;
  /** One row: the hours after sunrise at which each of those curves starts to warm. */
  warming_onset?: Series<"after_h" | "before_h">;
  /** The log and the record that it matched, each scaled to its own spread, at the chosen time. */
  "match:light"?: Series<"utc" | "log" | "reference">;
  "match:temperature"?: Series<"utc" | "log" | "reference">;
  "match:humidity"?: Series<"utc" | "log" | "reference">;
  "match:pressure"?: Series<"utc" | "log" | "reference">;
  /** The correlation with that record, by date. */
  match_score?: Series<"start" | "score">;
  /** Daily values at the chosen date. */
  rain?: Series<"utc" | "soil_moisture" | "soil_rise" | "rain_mm">;
  rain_cosine?: Series<"lag_days" | "cosine">;
}

/** A span of one segment's light, thinned to a few thousand points, with the paper's daily events. */
export interface LightPlots {
  light: Series<"day" | "raw" | "smoothed" | "derivative">;
  /** All in days since the segment's first row. */
  events: Series<"sunrise" | "sunset" | "noon">;
}

/** Light as a picture: a column for each day, or each few days, and a row for each part of the day. */
export interface LightImage {
  width: number;
  height: number;
  /** Row by row from midnight: 0 where there is no reading, then 1 to 255 for dark to bright. */
  pixels: Uint8Array;
  /** Temperature stands in where there is no light. */
  quantity: "light" | "temperature";
  days_per_column: number;
  /** Midnight of the first column in seconds since 1970 on the picture's clock; null where it has no dates. */
  first_day_s: number | null;
  /** How far the picture's clock is east of UTC; null where that is not known. */
  utc_offset_s: number | null;
  /** For each column: the logger's first row in it, and the model's sunrise and sunset in hours. */
  columns: Series<"first_row" | "sunrise_h" | "sunset_h">;
}
