import type { SegmentPlots } from "../public.js";
import type { PlotSpec } from "./spec.js";

/** The mean day of a log without light, with the moment at which it starts to warm. */
export function dailyTemperatureFigure(
  { after_sunrise_h: x, after_c, before_c }: NonNullable<SegmentPlots["daily_temperature"]>,
  onset: SegmentPlots["warming_onset"],
): PlotSpec {
  const moved = before_c.some((celsius, at) => Math.abs(celsius - (after_c[at] ?? NaN)) > 1e-3);
  const found = (hours?: Float64Array) => Array.from(hours ?? []).filter(Number.isFinite);
  const figure: PlotSpec = {
    title: "The mean day's temperature",
    caption:
      "On a right clock, air starts to warm within about half an hour of sunrise. Soil and water follow up to four hours later.",
    x: { label: "Hours after sunrise" },
    y: { label: "Temperature (°C)", leastSpan: 0.2 },
    marks: [
      { label: "Sunrise", at: [0], colour: "ink" },
      { label: "Warming starts", at: found(onset?.after_h), colour: "blue", dashed: true },
    ],
    traces: [{ label: moved ? "After" : "Measured", x, y: after_c, as: "line", colour: "blue" }],
  };
  if (moved) {
    figure.traces.push({ label: "Before", x, y: before_c, as: "dashed", colour: "orange" });
    figure.marks?.push({
      label: "Started, before",
      at: found(onset?.before_h),
      colour: "orange",
      dashed: true,
    });
  }
  return figure;
}
