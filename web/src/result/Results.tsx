import { useEffect } from "preact/hooks";
import type { Report } from "../api.js";
import { Questions } from "../inputs/Questions.js";
import { ProjectNotes } from "../overview/Overview.js";
import { selectedLogger, selectedSegment } from "../state/solution.js";
import { useSolved } from "../state/use-solved.js";
import { EvidenceCard } from "./EvidenceCard.js";
import { FleetCard } from "./FleetCard.js";
import { LastWordCard } from "./LastWordCard.js";
import { fetchImages, LightImages } from "./LightImages.js";
import { SegmentsCard } from "./SegmentsCard.js";
import { VerdictCard } from "./VerdictCard.js";

/** The control that led here is gone, so the keyboard would otherwise start again from the top. */
function takeFocus(): void {
  if (document.activeElement !== document.body) return;
  document.querySelector<HTMLElement>(".headline")?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

/** The verdict first, then the pictures, the segments, the evidence and the user's say. */
export function Results({ report }: { report: Report }) {
  const [logger, segment] = [selectedLogger.value, selectedSegment.value];
  const { value: images } = useSolved(
    async (engine) => logger && fetchImages(engine, logger.name),
    [logger?.name],
  );
  useEffect(takeFocus, []);
  if (!logger) return <FleetCard report={report} />;
  return (
    <>
      {report.loggers.length > 1 && <FleetCard report={report} />}
      <VerdictCard report={report} logger={logger} />
      {report.loggers.length === 1 && <ProjectNotes report={report} />}
      <Questions blocking={false} />
      {images && <LightImages logger={logger} images={images} />}
      {segment && (
        <>
          <SegmentsCard logger={logger} segment={segment} />
          <EvidenceCard logger={logger} segment={segment} />
          <LastWordCard
            key={logger.name}
            logger={logger}
            segment={segment}
            image={images?.after ?? images?.before}
          />
        </>
      )}
    </>
  );
}
