import type { LightImage, LoggerReport, SegmentReport } from "../api.js";
import { chooseForSegment, listOf } from "../state/last-word.js";
import { EditList } from "./EditList.js";
import { LeaveOutForm } from "./LeaveOutForm.js";
import { PinForm } from "./Pins.js";

interface Props {
  logger: LoggerReport;
  segment: SegmentReport;
  image?: LightImage | null;
}

export function LastWordCard({ logger, segment: { segment }, image }: Props) {
  const keeps = listOf(logger.name, "choices").some(
    (choice) => choice.segment === segment && choice.keep_clock,
  );
  const keep = () =>
    chooseForSegment("keeping the logger's clock", logger.name, { segment, keep_clock: true });
  return (
    <section class="card stack" aria-labelledby="last-word">
      <div>
        <h2 id="last-word">You have the last word</h2>
        <p class="hint">The result follows at once. Times that rest on your word are marked “user”.</p>
      </div>
      <EditList logger={logger.name} />
      <details>
        <summary>Pin a time that you know</summary>
        <PinForm logger={logger} />
      </details>
      {image && (
        <details>
          <summary>Leave out a stretch of days</summary>
          <LeaveOutForm logger={logger} image={image} />
        </details>
      )}
      {logger.clock === "datetime" && (
        <div class="row">
          <button type="button" aria-disabled={keeps} onClick={() => keeps || keep()}>
            Keep the logger's own clock{logger.segments.length > 1 && ` in segment ${segment}`}
          </button>
        </div>
      )}
    </section>
  );
}
