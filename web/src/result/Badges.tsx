import { counted, numberText } from "../../../wasm/src/words/amounts.js";
import { outcomeOf, STATUSES, type Tone } from "../../../wasm/src/words/results.js";
import type { LoggerReport, Status } from "../api.js";
import { Icon, type IconName } from "../ui/Icon.js";

const ICONS: Record<Tone, IconName> = { good: "tick", mended: "mended", warn: "question", bad: "alert" };

export function OutcomeBadge({ logger }: { logger: LoggerReport }) {
  const { tone, label } = outcomeOf(logger);
  return (
    <span class={`badge ${tone}`}>
      <Icon name={ICONS[tone]} />
      {label}
    </span>
  );
}

export function StatusLabel({ status, inPart }: { status: Status; inPart?: boolean }) {
  return (
    <span title={STATUSES[status].meaning}>
      <span class={`swatch status-${status}`} />
      {STATUSES[status].label}
      {inPart && " in part"}
    </span>
  );
}

/** How the rows of some loggers divide among the statuses, as a bar and in words. */
export function RowCounts({ loggers }: { loggers: Pick<LoggerReport, "rows_by_status">[] }) {
  const counts = (Object.keys(STATUSES) as Status[])
    .map((status) => ({
      status,
      rows: loggers.reduce((sum, logger) => sum + logger.rows_by_status[status], 0),
    }))
    .filter(({ rows }) => rows > 0);
  return (
    <div class="stack tight">
      <div class="row-bar">
        {counts.map(({ status, rows }) => (
          <span key={status} class={`status-${status}`} style={{ flexGrow: rows }} />
        ))}
      </div>
      <ul class="row-counts">
        {counts.map(({ status, rows }, index) => (
          <li key={status}>
            <span class={`swatch status-${status}`} />
            <strong>{index ? numberText(rows) : counted(rows, "row")}</strong> {status === "none" && "with "}
            {STATUSES[status].label}
          </li>
        ))}
      </ul>
    </div>
  );
}
