import type { SegmentReport } from "../api.js";
import { TableHead } from "../ui/TableHead.js";
import { dateMarginText, durationText, numberText, timeMarginText } from "../words/amounts.js";
import { sourceText } from "../words/results.js";
import { DAY_S, momentText } from "../words/time.js";
import { StatusLabel } from "./Badges.js";

interface Props {
  segments: SegmentReport[];
  selected?: SegmentReport;
  onSelect?(segment: number): void;
}

export const orDash = <T,>(value: T | null, text: (value: T) => string) =>
  value === null ? "–" : text(value);

/** Whether some rows are surer than the segment's status, which is that of its least certain ones. */
const isMixed = ({ status, pieces }: SegmentReport) =>
  status !== "corrected" && pieces.some((piece) => piece.status !== status || piece.uncertain_part);

export function SegmentTable({ segments, selected, onSelect }: Props) {
  return (
    <table class="segments">
      <TableHead
        columns={["Segment", "Status", "Starts (UTC)", "Length", "Date", "Time of day", "Rests on"]}
      />
      <tbody>
        {segments.map((segment) => (
          <tr key={segment.segment} class={segment === selected ? "selected" : undefined}>
            <th scope="row">
              {onSelect ? (
                <label>
                  <input
                    type="radio"
                    name="segment"
                    aria-label={`Segment ${segment.segment}`}
                    checked={segment === selected}
                    onChange={() => onSelect(segment.segment)}
                  />
                  {segment.segment}
                </label>
              ) : (
                numberText(segment.segment)
              )}
            </th>
            <td>
              <StatusLabel status={segment.status} inPart={isMixed(segment)} />
            </td>
            <td>{orDash(segment.beta, momentText)}</td>
            <td>{durationText(segment.length_days * DAY_S)}</td>
            <td>{orDash(segment.date_margin_days, dateMarginText)}</td>
            <td>{orDash(segment.time_margin_min, timeMarginText)}</td>
            <td>{sourceText(segment.source) || "–"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
