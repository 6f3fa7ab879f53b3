import type { SegmentPlots, SegmentReport } from "../public.js";
import { secondsOf } from "../words/time.js";
import type { Axis, Mark, PlotSpec, Trace } from "./spec.js";

export const START_AXIS: Axis = { label: "If the segment began on…", kind: "date" };

export function chosenMark({ beta }: SegmentReport): Mark {
  return { label: "Chosen date", at: beta ? [secondsOf(beta)] : [], colour: "ink", dashed: true };
}

/** The default method's probability of each date, beside the paper's correlation. */
export function lagFigure(plots: SegmentPlots, segment: SegmentReport): PlotSpec | undefined {
  const { correlation } = plots;
  // Stamps that nothing could test are certain only by assumption, and a spike would pass that off as evidence.
  const untested = segment.status === "unchecked" || segment.source === "logger";
  const probability = untested ? undefined : plots.probability;
  if (!probability && !correlation) return undefined;
  const rhoAxis: Axis = { label: "Correlation ρ", range: [-1.05, 1.05] };
  const traces: Trace[] = [];
  if (correlation) {
    const { start: x, rho: y } = correlation;
    traces.push({
      label: "Correlation of day lengths (the paper's method)",
      x,
      y,
      as: "line",
      colour: "orange",
      right: Boolean(probability),
    });
  }
  if (probability) {
    const y = probability.probability.map((share) => 100 * share);
    traces.push({
      label: "Probability, from all the evidence",
      x: probability.start,
      y,
      as: "bars",
      colour: "blue",
    });
  }
  return {
    title: "Lag: which date fits?",
    caption: probability
      ? "One tall spike means a settled date. A wide hump, or a second one, means that other dates fit too."
      : "The paper's method takes the date with the highest correlation, and cannot say how sure that is.",
    x: START_AXIS,
    y: probability ? { label: "Probability (%)" } : rhoAxis,
    right: probability && correlation && rhoAxis,
    marks: [chosenMark(segment)],
    traces,
  };
}

/** By the words of `time_source`. Any other is drawn under its word. */
const WITNESSES: Record<string, Pick<Trace, "label" | "colour" | "as">> = {
  sun: { label: "Twilight", colour: "orange", as: "line" },
  reference: { label: "Reference", colour: "blue", as: "line" },
  neighbour: { label: "Neighbours", colour: "green", as: "dashed" },
  rain: { label: "Rain", colour: "purple", as: "dashed" },
};

/** Odds of e to this power are nothing at all, and a deeper axis would only flatten the peaks. */
const LOWEST_LOG_ODDS = -40;

export function witnessFigure(plots: SegmentPlots, segment: SegmentReport): PlotSpec | undefined {
  const plotted = Object.keys(plots).flatMap((name) => name.match(/^evidence:(.+)/)?.[1] ?? []);
  const traces = [...new Set([...Object.keys(WITNESSES), ...plotted])].flatMap((word): Trace[] => {
    const series = plots[`evidence:${word}`];
    if (!series) return [];
    const style = WITNESSES[word] ?? { label: word, colour: "grey", as: "dashed" };
    return [{ ...style, x: series.start, y: series.log_odds.map((odds) => Math.max(odds, LOWEST_LOG_ODDS)) }];
  });
  if (!traces.length) return undefined;
  return {
    title: "What each kind of evidence says",
    caption:
      "Each curve peaks at the date that it favours on its own. The narrower the peak, the surer it is.",
    x: START_AXIS,
    y: { label: "Log odds", leastSpan: 4 },
    marks: [chosenMark(segment)],
    traces,
  };
}
