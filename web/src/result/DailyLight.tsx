import { useMemo, useState } from "preact/hooks";
import type { Span } from "../../../wasm/src/figures/spec.js";
import { dailyLightFigure, FIRST_DAYS } from "../../../wasm/src/figures/sun.js";
import type { SegmentReport } from "../api.js";
import { Plot } from "../plot/Plot.js";
import { useSolved } from "../state/use-solved.js";

/** The light itself. Each zoom fetches its own span, so that every reading shows at any size of log. */
export function DailyLight({
  logger,
  segment: { segment, length_days },
}: {
  logger: string;
  segment: SegmentReport;
}) {
  const [view, setView] = useState<Span | null>(length_days > FIRST_DAYS ? [0, FIRST_DAYS] : null);
  const [from, to] = view ?? [0, length_days];
  const { value: plots } = useSolved(
    (engine) => engine.call("lightPlots", logger, segment, from, to),
    [logger, segment, from, to],
  );
  const spec = useMemo(() => plots && dailyLightFigure(plots, length_days), [plots]);
  return spec ? <Plot spec={spec} view={view} onView={setView} /> : null;
}
