import { segmentFacts } from "../../../wasm/src/words/segments.js";
import type { SegmentReport } from "../api.js";

export function SegmentNumbers({ segment }: { segment: SegmentReport }) {
  return (
    <dl class="facts">
      {segmentFacts(segment).map(([name, value]) => (
        <div key={name}>
          <dt class="hint">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
