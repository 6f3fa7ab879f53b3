import { DAY_S, dayText, monthName, timeText } from "../words/time.js";
import type { Axis } from "./spec.js";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const plain = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 });
const rounded = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

const hourText = (hours: number) =>
  hours === 24 ? "24:00" : timeText(Math.round(hours * 60) * 60).slice(0, 5);

/** A date tick names as much as its step needs, and under that whatever has changed since the last one. */
function dateTicks(ticks: number[], stepS: number): string[] {
  let lastContext = "";
  return ticks.map((seconds) => {
    const date = new Date(seconds * 1000);
    const year = String(date.getUTCFullYear());
    if (stepS >= 365 * DAY_S) return year;
    let [text, context] = [timeText(seconds).slice(0, stepS < 60 ? 8 : 5), dayText(seconds)];
    if (stepS >= 28 * DAY_S) [text, context] = [monthName(date), year];
    else if (stepS >= DAY_S) [text, context] = [`${date.getUTCDate()} ${monthName(date)}`, year];
    const label = context === lastContext ? text : `${text}\n${context}`;
    lastContext = context;
    return label;
  });
}

export function tickLabels(axis: Axis, ticks: number[], step: number): string[] {
  if (axis.kind === "date") return dateTicks(ticks, step);
  if (axis.kind === "hour") return ticks.map(hourText);
  const largest = Math.max(...ticks.map(Math.abs));
  const format = largest >= 1e4 && step >= largest / 100 ? compact : plain;
  // Adding zero turns a negative zero into a plain one.
  return ticks.map((tick) => format.format(tick + 0).replace("-", "−"));
}

/** The value under the pointer. */
export function pointerLabel(axis: Axis, value: number): string {
  if (axis.kind === "date") return dayText(value);
  if (axis.kind === "hour") return hourText(value);
  return Math.abs(value) >= 1000 ? plain.format(Math.round(value)) : rounded.format(value);
}
