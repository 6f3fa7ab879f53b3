import type { LightPlots, SegmentPlots } from "../public.js";
import type { PlotSpec } from "./spec.js";

const DAYS_AXIS = { label: "Days from the segment's start" };

/** The values whose flag is `wanted`, with gaps for the others. */
export const where = (values: Float64Array, flags: Float64Array, wanted: number) =>
  values.map((value, at) => (flags[at] === wanted ? value : NaN));

export function dayLengthFigure({
  day,
  measured_h,
  model_h,
  kept,
}: NonNullable<SegmentPlots["day_length"]>): PlotSpec {
  return {
    title: "Length of day",
    caption:
      "The shape of this curve gives the date. A steady gap is the work of the horizon, the canopy or twilight.",
    x: DAYS_AXIS,
    y: { label: "Hours", leastSpan: 1 },
    traces: [
      { label: "Measured", x: day, y: where(measured_h, kept, 1), as: "dots", colour: "blue" },
      { label: "Dropped", x: day, y: where(measured_h, kept, 0), as: "crosses", colour: "grey" },
      { label: "The sun", x: day, y: model_h, as: "line", colour: "orange" },
    ],
  };
}

export function noonFigure({ day, measured_h, model_h }: NonNullable<SegmentPlots["noon"]>): PlotSpec {
  return {
    title: "Noon",
    caption:
      "On the right clock, the measured noons scatter evenly about the sun's. Cloud makes the scatter.",
    x: DAYS_AXIS,
    y: { label: "Time of day (UTC)", kind: "hour", leastSpan: 0.5 },
    traces: [
      { label: "Measured", x: day, y: measured_h, as: "dots", colour: "blue" },
      { label: "The sun", x: day, y: model_h, as: "line", colour: "orange" },
    ],
  };
}

export function noonOffsetFigure({
  utc,
  before_min,
  after_min,
  repair_min,
}: NonNullable<SegmentPlots["noon_offset"]>): PlotSpec {
  return {
    title: "The clock against the sun, day by day",
    caption: "A right clock stays near zero. A step shows a clock that was reset, and a slope shows drift.",
    x: { label: "Date", kind: "date" },
    y: { label: "Minutes ahead", leastSpan: 20, withZero: true },
    traces: repair_min.some((minutes) => Math.abs(minutes) * 60 >= 1)
      ? [
          { label: "Before", x: utc, y: before_min, as: "crosses", colour: "orange" },
          { label: "After", x: utc, y: after_min, as: "dots", colour: "blue" },
          { label: "The repair", x: utc, y: repair_min, as: "line", colour: "ink" },
        ]
      : [{ label: "As stamped", x: utc, y: before_min, as: "dots", colour: "blue" }],
  };
}

export function dailyLightFigure({ light, events }: LightPlots, lengthDays: number): PlotSpec {
  return {
    title: "Light, day by day",
    caption: "The published method takes noon to be midway between the steepest rise and the steepest fall.",
    x: { ...DAYS_AXIS, range: [0, lengthDays] },
    y: { label: "Light" },
    right: { label: "Tenfold changes an hour" },
    marks: [
      {
        label: "Sunrise and sunset",
        at: [...events.sunrise, ...events.sunset],
        colour: "grey",
        dashed: true,
      },
      { label: "Noon", at: events.noon, colour: "grey" },
    ],
    traces: [
      { label: "As read", x: light.day, y: light.raw, as: "dots", colour: "blue" },
      { label: "Smoothed", x: light.day, y: light.smoothed, as: "line", colour: "ink" },
      {
        label: "Rate of change (right axis)",
        x: light.day,
        y: light.derivative,
        as: "dashed",
        colour: "orange",
        right: true,
      },
    ],
  };
}

/** The first days of a segment: few enough to tell dawn from dusk. */
export const FIRST_DAYS = 4;
