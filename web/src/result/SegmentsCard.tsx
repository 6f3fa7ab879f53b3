import { counted } from "../../../wasm/src/words/amounts.js";
import type { LoggerReport, SegmentReport } from "../api.js";
import { select } from "../state/solution.js";
import { Scroller } from "../ui/Scroller.js";
import { SegmentTable } from "./SegmentTable.js";
import { Timeline } from "./Timeline.js";

const PAGE_ROWS = 12;

export function SegmentsCard({ logger, segment }: { logger: LoggerReport; segment: SegmentReport }) {
  const { name, segments } = logger;
  const first = Math.floor(segments.indexOf(segment) / PAGE_ROWS) * PAGE_ROWS;
  const turn = (to: number, label: string) => (
    <button
      type="button"
      class="small"
      aria-disabled={!segments[to]}
      onClick={() => segments[to] && select(name, segments[to].segment)}
    >
      {label}
    </button>
  );
  return (
    <section class="card stack" aria-labelledby="segments">
      <div>
        <h2 id="segments">{segments.length > 1 ? counted(segments.length, "segment") : "One segment"}</h2>
        <p class="hint">
          A segment is a run of rows between restarts of the clock. Its margins hold with 95% confidence.
          {segments.length > 1 && " Choose one to see its evidence."}
        </p>
      </div>
      <Timeline loggers={[logger]} selected={segments.length > 1 ? segment : undefined} onSelect={select} />
      <Scroller label="Table of segments">
        <SegmentTable
          segments={segments.slice(first, first + PAGE_ROWS)}
          selected={segments.length > 1 ? segment : undefined}
          onSelect={segments.length > 1 ? (number) => select(name, number) : undefined}
        />
      </Scroller>
      {segments.length > PAGE_ROWS && (
        <div class="row">
          {turn(first - PAGE_ROWS, "Earlier segments")}
          {turn(first + PAGE_ROWS, "Later segments")}
        </div>
      )}
    </section>
  );
}
