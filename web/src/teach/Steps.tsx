import type { FunctionComponent } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { lagFigure } from "../../../wasm/src/figures/lag.js";
import { IMAGE_TITLES, lightImageFigure } from "../../../wasm/src/figures/light-image.js";
import type { PlotSpec } from "../../../wasm/src/figures/spec.js";
import { dailyLightFigure, FIRST_DAYS, noonFigure } from "../../../wasm/src/figures/sun.js";
import { Plot } from "../plot/Plot.js";
import type { Lesson } from "./experiment.js";
import { LagByHand } from "./LagByHand.js";
import { Truth } from "./Truth.js";

interface PictureProps {
  lesson: Lesson;
  guessS?: number;
  onGuess(startS: number): void;
}

function NoPicture() {
  return (
    <p class="note warn">
      This step fails here: the log shows too few sunrises and sunsets. Try a longer log, another season, or a
      latitude further from the pole.
    </p>
  );
}

/** A picture that is one plot. The step's own words take the place of its caption. */
function plotOf(figure: (lesson: Lesson) => PlotSpec | null | undefined): FunctionComponent<PictureProps> {
  return ({ lesson }) => {
    const spec = useMemo(() => {
      const drawn = figure(lesson);
      return drawn && { ...drawn, caption: undefined };
    }, [lesson]);
    return spec ? <Plot spec={spec} /> : <NoPicture />;
  };
}

function LagPicture({ lesson: { paper }, ...guess }: PictureProps) {
  const { day_length, model_day_length, correlation } = paper?.plots ?? {};
  if (!paper || !day_length || !model_day_length || !correlation) return <NoPicture />;
  return <LagByHand plots={{ day_length, model_day_length, correlation }} peakS={paper.startS} {...guess} />;
}

const MendedImage = plotOf(({ after }) => after && lightImageFigure(after, IMAGE_TITLES.after));

const STEPS: { title: string; words: string; Picture: FunctionComponent<PictureProps> }[] = [
  {
    title: "A log with no dates",
    words:
      "This logger only counted seconds from the moment it was switched on, and nobody noted when that was. Cut its light into days and stand them side by side: the dark band is the night, wherever it falls on that count, and it widens and narrows with the season.",
    Picture: plotOf(({ before }) => before && lightImageFigure(before, IMAGE_TITLES.before)),
  },
  {
    title: "Measure each day",
    words:
      "Sunrise and sunset are where the light crosses a low threshold, and the time between them is the length of the day. Noon lies midway between the steepest rise and the steepest fall, taken on a logarithmic scale, where twilight outweighs any cloud.",
    Picture: plotOf(({ firstDays }) => firstDays && dailyLightFigure(firstDays, FIRST_DAYS)),
  },
  {
    title: "Slide the days along the year",
    words:
      "Astronomy gives the length of every day of the year at this latitude, so drag the measured days until they follow its curve. The published method takes the date with the highest correlation, ρ, which heeds the curve's shape and forgives a steady gap.",
    Picture: LagPicture,
  },
  {
    title: "Let the noons set the clock",
    words:
      "Once the date is chosen, each measured noon pairs a reading of the counter with a known true time. A straight line through those pairs gives the time of day, and its slope gives the drift.",
    Picture: plotOf(({ paper }) => paper?.plots.noon && noonFigure(paper.plots.noon)),
  },
  {
    title: "Ask the twilight how sure to be",
    words:
      "The correlation has a broad top, where many dates score almost alike. Sundial's own method fits the sun's height at every dawn and dusk, which gives each date a probability, and the answer a margin.",
    Picture: plotOf(({ best }) => best && lagFigure(best.plots, best.segment)),
  },
  {
    title: "The truth",
    words:
      "The simulator kept the true times aside, so every answer can now be marked. Try one week of heavy cloud, or the equator, and watch the date slip while the time of day stays close.",
    Picture: (props) => (
      <>
        <Truth {...props} />
        {props.lesson.after && <MendedImage {...props} />}
      </>
    ),
  },
];

/** The steps of the method, which appear one by one. */
export function Steps({ lesson }: { lesson: Lesson }) {
  const [shown, setShown] = useState(1);
  const [guess, setGuess] = useState<{ lesson: Lesson; startS: number } | null>(null);
  const guessS = guess?.lesson === lesson ? guess.startS : undefined;
  const newest = useRef<HTMLHeadingElement>(null);
  const asked = useRef(false);
  useEffect(() => {
    if (!asked.current) return;
    newest.current?.focus({ preventScroll: true });
    newest.current?.closest("li")?.scrollIntoView({ block: "nearest" });
  }, [shown]);

  const next = STEPS[shown];
  const advance = () => {
    asked.current = true;
    if (!next) setGuess(null);
    setShown(next ? shown + 1 : 1);
  };
  const onward = shown === STEPS.length - 1 ? "Reveal the truth" : `Next: ${next?.title.toLowerCase()}`;
  return (
    <ol class="stack steps">
      {STEPS.slice(0, shown).map(({ title, words, Picture }, index) => (
        <li key={title} class="card stack">
          <h2 tabIndex={-1} ref={index === shown - 1 ? newest : undefined}>
            <span class="step-number">{index + 1}</span> {title}
          </h2>
          <p>{words}</p>
          <Picture lesson={lesson} guessS={guessS} onGuess={(startS) => setGuess({ lesson, startS })} />
          {index === shown - 1 && (
            <div class="row apart">
              <button type="button" class={next ? "primary" : undefined} onClick={advance}>
                {next ? onward : "Hide the truth and start again"}
              </button>
              <span class="hint">
                Step {shown} of {STEPS.length}
              </span>
            </div>
          )}
        </li>
      ))}
    </ol>
  );
}
