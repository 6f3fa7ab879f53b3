import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { tickLabels } from "../../../wasm/src/figures/labels.js";
import { fullSpan, verticalSpan } from "../../../wasm/src/figures/ranges.js";
import type { Axis, PlotSpec, Span } from "../../../wasm/src/figures/spec.js";
import { drawContent } from "./draw.js";
import type { PlotTheme } from "./theme.js";

export interface ChartSetup {
  spec: PlotSpec;
  theme: PlotTheme;
  width: number;
  height: number;
  /** The part of the horizontal axis to show. Null is all of it. */
  view: Span | null;
  hooks?: uPlot.Hooks.Arrays;
  /** A drag selects a span. */
  zooms?: boolean;
}

/** Steps between ticks, in hours, that a clock face would use. */
const HOUR_STEPS = [1 / 60, 1 / 30, 1 / 12, 1 / 6, 1 / 4, 1 / 2, 1, 2, 3, 6, 12];

function axisOptions(axis: Axis, scale: "x" | "y" | "right", theme: PlotTheme, roomy = false): uPlot.Axis {
  const line = { stroke: theme.colour("grid"), width: theme.scale };
  const widest = (labels: string[] | null) => Math.max(2, ...(labels ?? []).map((label) => label.length));
  const height = axis.kind === "date" || roomy ? 42 : 26;
  return {
    scale,
    side: { x: 2, y: 3, right: 1 }[scale],
    label: axis.label,
    labelFont: theme.font(12, 600),
    labelSize: 18 * theme.scale,
    font: theme.font(12),
    stroke: theme.colour("text"),
    grid: { ...line, show: scale !== "right" },
    ticks: { ...line, size: 4 * theme.scale },
    gap: 3 * theme.scale,
    space: (_, _axis, from, to, length) =>
      Math.max(
        (scale === "x" ? 64 : 30) * theme.scale,
        Math.floor((length * (axis.leastStep ?? 0)) / (to - from)),
      ),
    lineGap: 1.25,
    size: (_, labels) => (scale === "x" ? height : 12 + 7 * widest(labels)) * theme.scale,
    values: (_, ticks, _axis, _space, step) => tickLabels(axis, ticks, step),
    ...(axis.kind === "hour" && { incrs: HOUR_STEPS }),
  };
}

/** Draws a plot into `parent`. A chart shows one spec at one size and zoom: make another for any change. */
export function createChart(
  parent: HTMLElement,
  { spec, theme, width, height, view, hooks, zooms }: ChartSetup,
): uPlot {
  const span = view ?? fullSpan(spec);
  const vertical = (axis: Axis, right: boolean): uPlot.Scale => {
    const range = verticalSpan(
      axis,
      spec.traces.filter((trace) => Boolean(trace.right) === right),
      span,
    );
    return { time: axis.kind === "date", range: () => range, dir: axis.down ? -1 : 1 };
  };
  // Pictures stand side by side, and must be of one height whether or not they have dates.
  const axes = [axisOptions(spec.x, "x", theme, Boolean(spec.picture)), axisOptions(spec.y, "y", theme)];
  if (spec.right) axes.push(axisOptions(spec.right, "right", theme));
  const options: uPlot.Options = {
    width,
    height,
    padding: [10 * theme.scale, (spec.right ? 0 : 18) * theme.scale, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: zooms, y: false, setScale: false, dist: 6 } },
    scales: {
      x: { time: spec.x.kind === "date", range: () => span },
      y: vertical(spec.y, false),
      right: vertical(spec.right ?? spec.y, true),
    },
    axes,
    // uPlot lays out a scale only for a series, so each has an empty one.
    series: [{}, { scale: "y" }, { scale: "right" }],
    hooks: { ...hooks, draw: [(chart) => drawContent(chart, spec, theme)] },
  };
  return new uPlot(options, [span, [null, null], [null, null]], parent);
}
