import { fleetHeadline } from "../../../wasm/src/words/results.js";
import type { Report } from "../api.js";
import { saveEverything } from "../download/actions.js";
import { DownloadButton } from "../download/DownloadButton.js";
import { Overview } from "../overview/Overview.js";
import { select, selectedName, selectedSegment } from "../state/solution.js";
import { RowCounts } from "./Badges.js";
import { Timeline } from "./Timeline.js";

/** More loggers than this make a timeline too long to take in. */
const MOST_DRAWN = 12;

function showVerdict(logger: string): void {
  select(logger);
  document.getElementById("verdict")?.scrollIntoView({ block: "nearest" });
}

export function FleetCard({ report }: { report: Report }) {
  return (
    <section class="card stack" aria-label="All loggers">
      <h2 id="fleet" class="headline" tabIndex={-1}>
        {fleetHeadline(report.loggers)}
      </h2>
      <Overview report={report} selected={selectedName.value} onSelect={showVerdict} />
      {report.loggers.length <= MOST_DRAWN && (
        <Timeline
          loggers={report.loggers}
          label={({ name }) => <span class="name">{name}</span>}
          selected={selectedSegment.value}
          onSelect={select}
        />
      )}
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
