import { type Inspection, type ReadSettings, SENSOR_LABELS } from "../api.js";

export type ColumnKey = Extract<keyof ReadSettings, `${string}_column`>;

export const COLUMN_LABELS: Record<ColumnKey, string> = {
  time_column: "Time",
  ...SENSOR_LABELS,
  logger_column: "Which logger",
  reboot_column: "Reboot count",
};

export const COLUMN_KEYS = Object.keys(COLUMN_LABELS) as ColumnKey[];

/** The columns in use for one purpose, counted from 1. Only the time can take several. */
export function columnsFor(inspection: Inspection, key: ColumnKey): number[] {
  if (key === "time_column") return inspection.time_columns;
  const column = inspection[key];
  return column ? [column] : [];
}
