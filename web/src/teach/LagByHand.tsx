import { useMemo } from "preact/hooks";
import { START_AXIS } from "../../../wasm/src/figures/lag.js";
import type { PlotSpec } from "../../../wasm/src/figures/spec.js";
import { numberText } from "../../../wasm/src/words/amounts.js";
import { DAY_S, dayText } from "../../../wasm/src/words/time.js";
import type { SegmentPlots } from "../api.js";
import { Plot } from "../plot/Plot.js";
import { Slider } from "./Slider.js";
import { nearest } from "./scene.js";

interface Props {
  plots: Required<Pick<SegmentPlots, "day_length" | "model_day_length" | "correlation">>;
  /** Where the correlation is highest. */
  peakS: number;
  /** The learner's start, once they have moved it. */
  guessS?: number;
  onGuess(startS: number): void;
}

/** The measured days slide along the sun's year. */
export function LagByHand({
  plots: { day_length, model_day_length, correlation },
  peakS,
  guessS,
  onGuess,
}: Props) {
  const starts = Array.from(correlation.start);
  const startS = nearest(starts, guessS ?? 0);
  const lag = starts.indexOf(startS);
  const rho = correlation.rho[lag] ?? NaN;
  const guess = (nearS: number) => onGuess(nearest(starts, nearS));

  const [year, score] = useMemo((): [PlotSpec, PlotSpec] => {
    const { utc, model_h } = model_day_length;
    const dates = day_length.day.map((day) => startS + day * DAY_S);
    return [
      {
        title: "The logger's days on the sun's year",
        x: { label: "Date", kind: "date", range: [utc[0] ?? 0, utc.at(-1) ?? 0] },
        y: { label: "Length of day (hours)", leastSpan: 1 },
        traces: [
          { label: "Measured", x: dates, y: day_length.measured_h, as: "dots", colour: "blue" },
          { label: "The sun", x: utc, y: model_h, as: "line", colour: "orange" },
        ],
      },
      {
        title: "How well each date fits",
        x: START_AXIS,
        y: { label: "Correlation ρ", range: [-1.05, 1.05] },
        marks: [{ label: "Your date", at: [startS], colour: "blue" }],
        traces: [
          { label: "Correlation", x: correlation.start, y: correlation.rho, as: "line", colour: "orange" },
        ],
      },
    ];
  }, [day_length, startS]);

  return (
    <>
      <div class="note by-hand">
        <Slider
          label="Drag the first day"
          at={lag}
          last={starts.length - 1}
          text={`${dayText(startS)}, ρ ${Number.isNaN(rho) ? "unknown" : `= ${numberText(rho, 4)}`}`}
          onMove={(at) => onGuess(starts[at] ?? startS)}
        />
        <button type="button" onClick={() => guess(peakS)}>
          Jump to the highest ρ
        </button>
      </div>
      <div class="pair">
        <Plot spec={year} onDrag={() => (shiftS) => guess(startS + shiftS)} />
        <Plot spec={score} onPick={guess} />
      </div>
    </>
  );
}
