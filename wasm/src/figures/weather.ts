import type { SegmentPlots, SegmentReport } from "../public.js";
import { chosenMark, START_AXIS } from "./lag.js";
import type { PlotSpec } from "./spec.js";

const QUANTITIES = ["light", "temperature", "humidity", "pressure"] as const;

export function matchFigures(plots: SegmentPlots, segment: SegmentReport): PlotSpec[] {
  const matched = /reference|neighbour/.test(segment.source) && segment.date_margin_days === 0;
  const meaning = matched
    ? "At the right time, the two records share their weather."
    : "This likeness has not settled the date, and may be chance.";
  return QUANTITIES.flatMap((quantity): PlotSpec[] => {
    const series = plots[`match:${quantity}`];
    if (!series) return [];
    return [
      {
        title: `The ${matched ? "match" : "closest likeness"} in ${quantity}`,
        caption: `${meaning} Each is scaled to its own spread.`,
        x: { label: "Date (UTC)", kind: "date" },
        y: { label: `Scaled ${quantity}` },
        traces: [
          { label: "The other record", x: series.utc, y: series.reference, as: "wide", colour: "orange" },
          { label: "This log", x: series.utc, y: series.log, as: "line", colour: "blue" },
        ],
      },
    ];
  });
}

export function matchScoreFigure(
  { start, score }: NonNullable<SegmentPlots["match_score"]>,
  segment: SegmentReport,
): PlotSpec {
  return {
    title: "The match, date by date",
    caption: "A true match stands well clear of all the other dates.",
    x: START_AXIS,
    y: { label: "Correlation" },
    marks: [chosenMark(segment)],
    traces: [{ label: "Correlation with the other record", x: start, y: score, as: "line", colour: "blue" }],
  };
}

export function rainFigure({ utc, soil_moisture, rain_mm }: NonNullable<SegmentPlots["rain"]>): PlotSpec {
  return {
    title: "Soil moisture and rain",
    caption: "At the right date, the soil gets wetter on the days when it rained.",
    x: { label: "Date", kind: "date" },
    y: { label: "Soil moisture" },
    right: { label: "Rain (mm a day)" },
    traces: [
      { label: "Rain", x: utc, y: rain_mm, as: "bars", colour: "blue", right: true },
      { label: "Soil moisture", x: utc, y: soil_moisture, as: "line", colour: "orange" },
    ],
  };
}

export function rainCosineFigure({ lag_days, cosine }: NonNullable<SegmentPlots["rain_cosine"]>): PlotSpec {
  return {
    title: "Rain against the soil, by lag",
    caption: "How alike the rain and the soil's rises are, when the date is moved by a few days.",
    x: { label: "Lag (days)" },
    y: { label: "Cosine similarity" },
    traces: [{ label: "Cosine similarity", x: lag_days, y: cosine, as: "bars", colour: "blue" }],
  };
}
