import type { Colour, PlotSpec, Trace } from "../../../wasm/src/figures/spec.js";
import { isLine } from "../../../wasm/src/figures/spec.js";
import { drawStroke, haloOf, type Stroke } from "./draw.js";
import type { PlotTheme } from "./theme.js";

export interface KeyEntry {
  label: string;
  as: Trace["as"] | "band";
  colour: Colour;
  upright?: boolean;
}

/** The width and height of a key's symbol, in the page's pixels. */
export const SYMBOL = { width: 22, height: 14 };

const hasValue = (values: ArrayLike<number>) => Array.prototype.some.call(values, Number.isFinite);

/** One entry for each label that the plot really shows. */
export function keyOf({ traces, marks = [], bands }: PlotSpec): KeyEntry[] {
  const entries: KeyEntry[] = traces.filter((trace) => hasValue(trace.y));
  for (const { label, at, colour, dashed } of marks) {
    if (hasValue(at)) entries.push({ label, colour, as: dashed ? "dashed" : "line", upright: true });
  }
  if (bands?.spans.length) entries.push({ label: bands.label, as: "band", colour: "grey" });
  return entries.filter((entry, index) => entries.findIndex(({ label }) => label === entry.label) === index);
}

/** Draws an entry's symbol from the context's origin, `unit` canvas pixels to one of the page's. */
export function drawSymbol(
  context: CanvasRenderingContext2D,
  entry: KeyEntry,
  theme: PlotTheme,
  unit: number,
) {
  const width = SYMBOL.width * unit;
  const height = SYMBOL.height * unit;
  if (entry.as === "band") {
    context.fillStyle = theme.colour("band");
    context.fillRect(0, 0, width, height);
    return;
  }
  let points: Stroke["points"] = [[width / 2, entry.as === "bars" ? unit : height / 2]];
  if (entry.upright) points = [0, height].map((y) => [width / 2, y]);
  else if (isLine(entry.as)) points = [2 * unit, width - 2 * unit].map((x) => [x, height / 2]);
  drawStroke(
    context,
    { points, as: entry.as, colour: theme.colour(entry.colour), unit, floor: height },
    haloOf(entry),
  );
}
