import { useMemo, useState } from "preact/hooks";
import type { PlotSpec } from "../../../wasm/src/figures/spec.js";
import { shareText } from "../../../wasm/src/words/amounts.js";
import { DAY_S, dayText, isoOf, offsetText, secondsOf } from "../../../wasm/src/words/time.js";
import type { LoggerReport, SegmentPlots, SegmentReport } from "../api.js";
import { positionOf } from "../inputs/position.js";
import { localOffsetMin } from "../inputs/zone.js";
import { Plot } from "../plot/Plot.js";
import { chooseForSegment } from "../state/last-word.js";
import { DateField } from "../ui/Field.js";

const RIVALS_SHOWN = 5;
/** A click this near to a rival date means that date. */
const SNAP_PX = 6;

type Rivals = SegmentReport["rival_dates"];

/** A day less likely than this gets no button, unless the report names it as a rival. */
const LEAST_PROBABILITY = 0.02;

/** The report's rival dates, and then the likeliest of the other days. */
export function rivalDates(
  { beta, rival_dates }: SegmentReport,
  { probability: curve }: SegmentPlots,
): Rivals {
  const days = Array.from(curve?.probability ?? [], (probability, at) => ({ probability, at }))
    .filter(({ probability }) => probability >= LEAST_PROBABILITY)
    .sort((a, b) => b.probability - a.probability)
    .map(({ probability, at }) => ({ probability, start: isoOf(curve?.start[at] ?? 0) }));
  const all = [...rival_dates, ...days];
  const sameDay = (a: string, b: string) => Math.abs(secondsOf(a) - secondsOf(b)) < DAY_S / 2;
  return all
    .filter(
      ({ start }, at) =>
        !(beta && sameDay(start, beta)) && all.findIndex((other) => sameDay(other.start, start)) === at,
    )
    .slice(0, RIVALS_SHOWN);
}

interface Props {
  spec: PlotSpec;
  rivals: Rivals;
  logger: LoggerReport;
  segment: SegmentReport;
}

/** The lag plot, on which the user may choose another date. A click proposes one, and a button takes it. */
export function LagPlot({ spec, rivals, logger, segment }: Props) {
  const [proposed, setProposed] = useState<string>();
  const site = positionOf(logger);
  /** A moment as it was written at the site, whose days are the ones that the user knows. */
  const local = (utcS: number) => {
    const offsetMin = site ? localOffsetMin(site, utcS) : 0;
    return isoOf(utcS + offsetMin * 60).replace("Z", offsetText(offsetMin));
  };
  const dayOf = (utcS: number) => local(utcS).slice(0, 10);
  // Candidate starts lie whole days apart, at much the same time of day.
  const anyStartS = segment.beta ? secondsOf(segment.beta) : DAY_S / 2;
  const startNear = (utcS: number) => anyStartS + Math.round((utcS - anyStartS) / DAY_S) * DAY_S;
  const startOn = (day: string) => {
    const noonS = secondsOf(day) + DAY_S / 2;
    return startNear(noonS - (site ? localOffsetMin(site, noonS) : 0) * 60);
  };
  const proposedS = proposed ? startOn(proposed) : undefined;
  const marked = useMemo((): PlotSpec => {
    const pick = { label: "Your pick", at: proposedS ? [proposedS] : [], colour: "purple" } as const;
    return { ...spec, marks: [...(spec.marks ?? []), pick] };
  }, [spec, proposedS]);

  const pick = (x: number, perPixel: number) => {
    const near = rivals.find(({ start }) => Math.abs(secondsOf(start) - x) <= SNAP_PX * perPixel);
    setProposed(dayOf(near ? secondsOf(near.start) : startNear(x)));
  };
  const choose = (startS: number) => {
    setProposed(undefined);
    chooseForSegment("the chosen date", logger.name, { segment: segment.segment, start: local(startS) });
  };
  return (
    <div class="stack tight">
      <Plot spec={marked} onPick={pick} />
      {rivals.length > 0 && (
        <div class="row">
          <span class="hint">Use a rival date:</span>
          {rivals.map(({ start, probability }) => (
            <button key={start} type="button" class="small rival" onClick={() => choose(secondsOf(start))}>
              {dayText(secondsOf(dayOf(secondsOf(start))))} · {shareText(probability)}
            </button>
          ))}
        </div>
      )}
      <div class="inline-form">
        <DateField
          label="Know the first day, in local time? Click the plot or type it"
          value={proposed}
          onChange={setProposed}
        />
        <button type="button" aria-disabled={!proposedS} onClick={() => proposedS && choose(proposedS)}>
          Use this date
        </button>
      </div>
    </div>
  );
}
