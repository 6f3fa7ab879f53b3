import type { LoggerPlots, LoggerReport, SegmentPlots } from "../public.js";
import { DAY_S } from "../words/time.js";
import type { PlotSpec, Trace } from "./spec.js";
import { where } from "./sun.js";

type Anchors = NonNullable<SegmentPlots["anchors"]>;

function anchorTraces(x: Float64Array, y: Float64Array, kept: Float64Array): Trace[] {
  return [
    { label: "Anchor, kept", x, y: where(y, kept, 1), as: "dots", colour: "blue" },
    { label: "Anchor, censored", x, y: where(y, kept, 0), as: "crosses", colour: "orange" },
  ];
}

/** The logger's clock against the order of its rows, with its restarts and one segment's anchors. */
export function clockFigure({ clock }: LoggerPlots, logger: LoggerReport, anchors?: Anchors): PlotSpec {
  const stamped = logger.clock === "datetime";
  const shown = (seconds: Float64Array) => (stamped ? seconds : seconds.map((value) => value / DAY_S));
  return {
    title: "The logger's own clock",
    caption: "The clock rises row by row. Each restart begins a segment, which is dated on its own.",
    x: { label: "Row" },
    y: stamped ? { label: "Clock", kind: "date" } : { label: "Clock (days)" },
    marks: [
      {
        label: "Restart",
        at: logger.segments.slice(1).map(({ first_row }) => first_row),
        colour: "grey",
        dashed: true,
      },
    ],
    traces: [
      { label: "Clock", x: clock.row, y: shown(clock.clock_s), as: "line", colour: anchors ? "grey" : "ink" },
      ...(anchors ? anchorTraces(anchors.row, shown(anchors.clock_s), anchors.kept) : []),
    ],
  };
}

export function anchorFigure({ row, residual_s, kept }: Anchors): PlotSpec {
  return {
    title: "Anchor points against the fitted clock",
    caption: "Good anchors lie on zero. Those that disagree with the rest, or with the sun, are censored.",
    x: { label: "Row" },
    y: { label: "Residual (minutes)", leastSpan: 0.1 },
    traces: anchorTraces(
      row,
      residual_s.map((seconds) => seconds / 60),
      kept,
    ),
  };
}
