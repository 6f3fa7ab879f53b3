import { outcomeOf } from "../../../wasm/src/words/results.js";
import type { LoggerReport, Report } from "../api.js";
import { Downloads } from "../download/Downloads.js";
import { OutcomeBadge, RowCounts } from "./Badges.js";
import { DownloadOrder } from "./DownloadOrder.js";
import { EditList } from "./EditList.js";
import { StatedPins } from "./Pins.js";
import { ComparisonNote, VerdictBody } from "./Verdict.js";
import { WeatherLink } from "./WeatherLink.js";

export function VerdictCard({ report, logger }: { report: Report; logger: LoggerReport }) {
  return (
    <section class={`card stack verdict ${outcomeOf(logger).tone}`} aria-label="Verdict">
      <div class="stack tight">
        <p class="row">
          <OutcomeBadge logger={logger} />
          <span class="hint name">{logger.name}</span>
        </p>
        <h2 id="verdict" class="headline" tabIndex={-1}>
          {logger.verdict.headline}
        </h2>
      </div>
      {report.method === "paper" && <ComparisonNote />}
      <VerdictBody logger={logger} />
      <EditList logger={logger.name} doubted />
      <DownloadOrder logger={logger} />
      <StatedPins logger={logger} />
      {logger.weather_url && <WeatherLink address={logger.weather_url} />}
      <RowCounts loggers={[logger]} />
      <Downloads report={report} logger={logger} />
    </section>
  );
}
