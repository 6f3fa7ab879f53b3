import { numberText } from "../../../wasm/src/words/amounts.js";
import { isMixed, SEGMENT_COLUMNS, segmentCells } from "../../../wasm/src/words/segments.js";
import type { SegmentReport } from "../api.js";
import { TableHead } from "../ui/TableHead.js";
import { StatusLabel } from "./Badges.js";

interface Props {
  segments: SegmentReport[];
  selected?: SegmentReport;
  onSelect?(segment: number): void;
}

export function SegmentTable({ segments, selected, onSelect }: Props) {
  return (
    <table class="segments">
      <TableHead columns={SEGMENT_COLUMNS} />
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
            {segmentCells(segment).map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
