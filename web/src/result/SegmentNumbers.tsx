import type { SegmentReport } from "../api.js";
import { numberText } from "../words/amounts.js";
import { orDash } from "./SegmentTable.js";

function driftText({ drift_ppm, drift_margin_ppm }: SegmentReport): string {
  if (drift_ppm === null) return "not measurable";
  const margin = drift_margin_ppm === null ? "" : ` ± ${numberText(drift_margin_ppm, 1)}`;
  return `${numberText(Math.abs(drift_ppm), 1)}${margin} ppm ${drift_ppm < 0 ? "slow" : "fast"}`;
}

/** A segment's clock in the paper's terms. */
export function SegmentNumbers({ segment }: { segment: SegmentReport }) {
  const facts = [
    ["Rows", `${numberText(segment.first_row)} to ${numberText(segment.last_row)}`],
    ["Drift", driftText(segment)],
    ["α, true seconds in one of the clock's", orDash(segment.alpha, (alpha) => alpha.toFixed(7))],
    ["β, the first row's true time", orDash(segment.beta, String)],
    ["Highest correlation ρ", orDash(segment.rho_max, (rho) => numberText(rho, 3))],
  ];
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt class="hint">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
