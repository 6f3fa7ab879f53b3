import type { ComponentChildren } from "preact";
import type { Span } from "../../../wasm/src/figures/spec.js";
import { counted } from "../../../wasm/src/words/amounts.js";
import { STATUSES } from "../../../wasm/src/words/results.js";
import { DAY_S, dayText, secondsOf } from "../../../wasm/src/words/time.js";
import type { LoggerReport, SegmentReport } from "../api.js";

interface Props {
  loggers: LoggerReport[];
  /** What stands before a logger's line. Without it the lines take the whole width. */
  label?(logger: LoggerReport): ComponentChildren;
  selected?: SegmentReport;
  /** For the pointer. The keyboard has the loggers' labels and the table of segments. */
  onSelect?(logger: string, segment: number): void;
}

function spanOf({ beta, end }: SegmentReport): Span | undefined {
  return beta && end ? [secondsOf(beta), secondsOf(end)] : undefined;
}

/** A bar has its segment's least certain status. These are laid over it in turn, each with its own. */
function stretchesOf({ status, pieces }: SegmentReport, span: Span) {
  const surer = pieces
    .map((piece) => ({ ...piece, status: piece.uncertain_part?.status_elsewhere ?? piece.status }))
    .filter((piece) => piece.status !== status);
  const uncertain = pieces
    .flatMap(({ uncertain_part }) => uncertain_part?.spans ?? [])
    .map((rows) => ({ ...rows, status: "uncertain" }));
  return [...surer, ...uncertain].flatMap(({ status, utc_start, utc_end }) =>
    utc_start && utc_end ? [{ status, style: placeIn(span, secondsOf(utc_start), secondsOf(utc_end)) }] : [],
  );
}

function placeIn([from, to]: Span, start: number, end: number) {
  const percent = (time: number) => 100 * Math.min(Math.max((time - from) / (to - from), 0), 1);
  return { left: `${percent(start)}%`, width: `${percent(end) - percent(start)}%` };
}

/** Every dated segment as a bar on one axis of true time, with a whisker for its date margin. */
export function Timeline({ loggers, label, selected, onSelect }: Props) {
  const spans = loggers.flatMap(({ segments }) => segments.map(spanOf)).filter((span) => span !== undefined);
  const from = spans.reduce((least, [start]) => Math.min(least, start), Infinity);
  const to = spans.reduce((most, [, end]) => Math.max(most, end), from + 1);
  const place = (start: number, end: number) => placeIn([from, to], start, end);

  const bar = (logger: LoggerReport, segment: SegmentReport) => {
    const span = spanOf(segment);
    if (!span) return null;
    const margin = (segment.date_margin_days ?? 0) * DAY_S;
    return [
      margin > 0 && <span class="whisker" style={place(span[0] - margin, span[1] + margin)} />,
      <span
        class={`bar status-${segment.status}${segment === selected ? " selected" : ""}`}
        style={place(...span)}
        aria-hidden="true"
        title={`Segment ${segment.segment}: ${dayText(span[0])} to ${dayText(span[1])}, ${STATUSES[segment.status].label}`}
        onClick={() => onSelect?.(logger.name, segment.segment)}
      >
        {stretchesOf(segment, span).map(({ status, style }, index) => (
          <i key={index} class={`status-${status}`} style={style} />
        ))}
        <span>{segment.segment}</span>
      </span>,
    ];
  };

  return (
    <div class={label ? "timeline labelled" : "timeline"}>
      {loggers.map((logger) => {
        const undated = logger.segments.filter((segment) => !spanOf(segment)).length;
        return (
          <div key={logger.name} class="timeline-row">
            {label && <div class="timeline-label">{label(logger)}</div>}
            <div>
              <div class="track">{logger.segments.map((segment) => bar(logger, segment))}</div>
              {undated > 0 && <p class="hint">{counted(undated, "segment")} with no time, not drawn</p>}
            </div>
          </div>
        );
      })}
      {spans.length > 0 && (
        <div class="timeline-row">
          <div class="timeline-axis hint">
            {[0, 0.25, 0.5, 0.75, 1].map((share) => (
              <span
                key={share}
                style={{ left: `${100 * share}%`, translate: `${share % 1 ? -50 : -100 * share}%` }}
              >
                {dayText(from + share * (to - from))}
              </span>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
