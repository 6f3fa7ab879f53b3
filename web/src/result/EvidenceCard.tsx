import { clockFigure } from "../../../wasm/src/figures/clock.js";
import { segmentFigures } from "../../../wasm/src/figures/segment.js";
import type { LoggerReport, SegmentReport } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { Plot } from "../plot/Plot.js";
import { useSolved } from "../state/use-solved.js";
import { DailyLight } from "./DailyLight.js";
import { LagPlot, rivalDates } from "./LagPlot.js";
import { SegmentNumbers } from "./SegmentNumbers.js";
import { Notices } from "./Verdict.js";

export async function fetchFigures(engine: Engine, logger: LoggerReport, segment: SegmentReport) {
  const [plots, loggerPlots] = await Promise.all([
    engine.call("segmentPlots", logger.name, segment.segment),
    engine.call("loggerPlots", logger.name),
  ]);
  const clock = clockFigure(loggerPlots, logger, plots.anchors);
  return { ...segmentFigures(plots, segment), clock, rivals: rivalDates(segment, plots) };
}

export function EvidenceCard({ logger, segment }: { logger: LoggerReport; segment: SegmentReport }) {
  const key = `${logger.name} ${segment.segment}`;
  const { value: figures, error } = useSolved((engine) => fetchFigures(engine, logger, segment), [key]);
  const { offset, lag, sun = [], others = [], clock, rivals = [] } = figures ?? {};
  return (
    <section class="card stack" aria-labelledby="evidence">
      <div>
        <h2 id="evidence">The evidence{logger.segments.length > 1 && ` for segment ${segment.segment}`}</h2>
        <p class="hint">Drag across a plot to zoom in, and double-click it to see it all.</p>
      </div>
      <Notices notices={segment.notices} />
      {error && <p class="note bad">{error}</p>}
      {figures && !offset && !lag && !sun.length && !others.length && (
        <p>Neither the sun nor another record could be set against this segment.</p>
      )}
      {offset && <Plot spec={offset} />}
      <div class="pair">
        {sun.map((spec) => (
          <Plot key={spec.title} spec={spec} />
        ))}
      </div>
      {lag && <LagPlot key={`lag ${key}`} spec={lag} rivals={rivals} logger={logger} segment={segment} />}
      <div class="pair">
        {others.map((spec) => (
          <Plot key={spec.title} spec={spec} />
        ))}
        {clock && <Plot spec={clock} />}
      </div>
      <DailyLight key={`light ${key}`} logger={logger.name} segment={segment} />
      <details>
        <summary>This segment in numbers</summary>
        <SegmentNumbers segment={segment} />
      </details>
    </section>
  );
}
