import type { Axis, Span } from "../figures/spec.js";
import { DAY_S } from "../words/time.js";

const HOUR_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360].map((minutes) => minutes / 60);
const DATE_STEPS = [1 / 1440, 1 / 144, 1 / 24, 1 / 4, 1, 2, 7, 14].map((days) => days * DAY_S);
const MONTH_S = 30.44 * DAY_S;

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
}

function multiples(step: number, [from, to]: Span): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, at) => (first + at) * step);
}

function monthTicks(least: number, span: Span) {
  const months =
    [1, 2, 3, 6].find((count) => count * MONTH_S >= least) ??
    12 * roundStep(Math.max(1, least / MONTH_S / 12));
  const ticks = multiples(months, [span[0] / MONTH_S - 1, span[1] / MONTH_S + 1])
    .map((month) => Date.UTC(1970, month) / 1000)
    .filter((tick) => tick >= span[0] && tick <= span[1]);
  return { ticks, step: months * MONTH_S };
}

/** At most about `most` round values within a span, and the step between them. */
export function ticksOf({ kind, leastStep = 0 }: Axis, span: Span, most: number) {
  const least = Math.max((span[1] - span[0]) / most, leastStep);
  const usual = (kind === "date" ? DATE_STEPS : kind === "hour" ? HOUR_STEPS : []).find(
    (step) => step >= least,
  );
  if (kind === "date" && !usual) return monthTicks(least, span);
  const step = usual ?? roundStep(least);
  return { ticks: multiples(step, span), step };
}
