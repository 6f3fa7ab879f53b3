import type { PlotSpec, Trace } from "../../../wasm/src/figures/spec.js";
import type { Evaluation, Method } from "../api.js";

type Measure = "day_error" | "rmse_min";

export const METHOD_NAMES: Record<Method, string> = { best: "Default", paper: "Published" };

const LOOKS = [
  { method: "paper", colour: "orange", points: "crosses", line: "dashed" },
  { method: "best", colour: "blue", points: "dots", line: "line" },
] as const;

const size = (value: number | null) => Math.abs(value ?? NaN);

function byLength({ trials, summary }: Evaluation, measure: Measure): Trace[] {
  const tried = LOOKS.filter(({ method }) => trials.some((trial) => trial.method === method));
  return tried.flatMap(({ method, colour, points, line }) => {
    const trace = (label: string, rows: typeof trials | typeof summary, as: Trace["as"]): Trace => {
      const own = rows.filter((row) => row.method === method);
      return {
        label,
        x: own.map((row) => row.length_days),
        y: own.map((row) => size(row[measure])),
        as,
        colour,
      };
    };
    return [
      trace(METHOD_NAMES[method], trials, points),
      trace(`${METHOD_NAMES[method]}, median`, summary, line),
    ];
  });
}

/** The paper's plots: each error against the segment's length, and ρ_max against the day error. */
export function evaluationFigures(evaluation: Evaluation): PlotSpec[] {
  const longest = Math.max(...evaluation.summary.map((row) => row.length_days));
  const x: PlotSpec["x"] = { label: "Length of the segment (days)", range: [0, longest * 1.05] };
  const figures: PlotSpec[] = [
    {
      title: "Day error against length",
      caption:
        "Each point is one stretch. A short one can be months off, at another date with days like its own.",
      x,
      y: { label: "Days off", leastSpan: 2 },
      traces: byLength(evaluation, "day_error"),
    },
    {
      title: "Time of day against length",
      caption: "What remains of the error when the whole days are taken out, as a root mean square.",
      x,
      y: { label: "Minutes off", leastSpan: 1 },
      traces: byLength(evaluation, "rmse_min"),
    },
    {
      title: "Correlation against day error",
      caption: "A low ρ max warns of a wrong date, but a high one does not promise the right one.",
      x: { label: "Days off" },
      y: { label: "ρ max", leastSpan: 0.02 },
      traces: LOOKS.map(({ method, colour, points }) => {
        const own = evaluation.trials.filter((trial) => trial.method === method);
        const [x, y] = [own.map((trial) => size(trial.day_error)), own.map((trial) => trial.rho_max ?? NaN)];
        return { label: METHOD_NAMES[method], x, y, as: points, colour };
      }),
    },
  ];
  // Without light the dates are kept, and only the time of day is found.
  return evaluation.notices.some(({ code }) => code === "temperature_only") ? figures.slice(1, 2) : figures;
}
