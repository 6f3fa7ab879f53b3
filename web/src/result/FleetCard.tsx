import { fleetHeadline } from "../../../wasm/src/words/results.js";
import type { LoggerReport, Report } from "../api.js";
import { saveEverything } from "../download/actions.js";
import { DownloadButton } from "../download/DownloadButton.js";
import { select, selectedLogger, selectedSegment } from "../state/solution.js";
import { OutcomeBadge, RowCounts } from "./Badges.js";
import { Timeline } from "./Timeline.js";

function LoggerLabel(logger: LoggerReport) {
  return (
    <>
      <button
        type="button"
        class="small name"
        aria-pressed={logger === selectedLogger.value}
        onClick={() => select(logger.name)}
      >
        {logger.name}
      </button>
      <OutcomeBadge logger={logger} />
    </>
  );
}

export function FleetCard({ report }: { report: Report }) {
  return (
    <section class="card stack" aria-label="All loggers">
      <h2 id="fleet" class="headline" tabIndex={-1}>
        {fleetHeadline(report.loggers)}
      </h2>
      <div class="fleet">
        <Timeline
          loggers={report.loggers}
          label={LoggerLabel}
          selected={selectedSegment.value}
          onSelect={select}
        />
      </div>
      <RowCounts loggers={report.loggers} />
      <div class="row apart">
        <DownloadButton primary onClick={saveEverything}>
          Download all as a zip
        </DownloadButton>
        <p class="hint">Choose a logger to see its verdict and evidence below.</p>
      </div>
    </section>
  );
}
