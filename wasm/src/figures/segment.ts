import type { SegmentPlots, SegmentReport } from "../public.js";
import { anchorFigure } from "./clock.js";
import { lagFigure, witnessFigure } from "./lag.js";
import type { PlotSpec } from "./spec.js";
import { dayLengthFigure, noonFigure, noonOffsetFigure } from "./sun.js";
import { dailyTemperatureFigure } from "./temperature.js";
import { matchFigures, matchScoreFigure, rainCosineFigure, rainFigure } from "./weather.js";

const present = (specs: (PlotSpec | undefined)[]) => specs.filter((spec) => spec !== undefined);

/** A segment's figures, grouped by how soon a reader needs them. */
export function segmentFigures(plots: SegmentPlots, segment: SegmentReport) {
  const {
    noon_offset,
    day_length,
    noon,
    match_score,
    rain,
    rain_cosine,
    anchors,
    daily_temperature,
    warming_onset,
  } = plots;
  return {
    offset: noon_offset && noonOffsetFigure(noon_offset),
    lag: lagFigure(plots, segment),
    sun: present([
      day_length && dayLengthFigure(day_length),
      noon && noonFigure(noon),
      daily_temperature && dailyTemperatureFigure(daily_temperature, warming_onset),
    ]),
    others: present([
      ...matchFigures(plots, segment),
      match_score && matchScoreFigure(match_score, segment),
      rain && rainFigure(rain),
      rain_cosine && rainCosineFigure(rain_cosine),
      anchors && anchorFigure(anchors),
      witnessFigure(plots, segment),
    ]),
  };
}
