import { DAY_S } from "../words/time.js";
import { type Axis, isLine, type PlotSpec, type Span, type Trace } from "./spec.js";

function padded([low, high]: Span, share: number, leastSpan: number): Span {
  if (low > high) return [0, 1];
  const span = Math.max((high - low) * (1 + 2 * share), leastSpan) || Math.abs(low) || 1;
  const middle = (low + high) / 2;
  return [middle - span / 2, middle + span / 2];
}

/** The whole of the horizontal axis. */
export function fullSpan(spec: PlotSpec): Span {
  if (spec.x.range) return spec.x.range;
  const span: Span = [Infinity, -Infinity];
  for (const { x } of spec.traces) {
    for (let i = 0; i < x.length; i++) widen(span, x[i] as number);
  }
  return padded(span, 0.015, spec.x.kind === "date" && span[0] === span[1] ? 4 * DAY_S : 0);
}

function widen(span: Span, value: number): void {
  if (!Number.isFinite(value)) return;
  span[0] = Math.min(span[0], value);
  span[1] = Math.max(span[1], value);
}

/** The part of a vertical axis that holds what the traces show within `view`. */
export function verticalSpan(axis: Axis, traces: Trace[], [from, to]: Span): Span {
  if (axis.range) return axis.range;
  const span: Span = [Infinity, -Infinity];
  for (const { x, y, as } of traces) {
    if (as === "bars" || axis.withZero) widen(span, 0);
    // A line also counts by the points on either side of the view, between which it crosses.
    const reach = isLine(as) ? 1 : 0;
    for (let i = 0; i < x.length; i++) {
      const next = x[Math.min(i + reach, x.length - 1)] as number;
      const previous = x[Math.max(i - reach, 0)] as number;
      if (next >= from && previous <= to) widen(span, y[i] as number);
    }
  }
  return padded(span, 0.06, axis.leastSpan ?? 0);
}

/** `view` scaled about a point and moved by a share of its width, within `full`. Null is all of it. */
export function moved(full: Span, view: Span, factor: number, shift = 0, about = 0.5): Span | null {
  const fullWidth = full[1] - full[0];
  const oldWidth = view[1] - view[0];
  const width = Math.max(oldWidth * factor, fullWidth * 1e-5);
  if (width >= fullWidth * 0.999) return null;
  const wanted = view[0] + (oldWidth - width) * about + width * shift;
  const from = Math.min(Math.max(wanted, full[0]), full[1] - width);
  return [from, from + width];
}
