import { useEffect, useState } from "preact/hooks";
import { counted } from "../../../wasm/src/words/amounts.js";
import type { Method } from "../api.js";
import { messageOf } from "../engine/engine.js";
import { CONTROLS, latitudeText, monthText, nearest, type Scene } from "./scene.js";
import { type Cell, errorAt, LATITUDES, MONTHS, SURVEY_LOGS, survey, type Trial } from "./survey.js";

/** Each shade holds the errors up to so many days. */
const SHADES = [
  [0, "the right day"],
  [1, "1 day"],
  [3, "2 to 3"],
  [7, "4 to 7"],
  [30, "8 to 30"],
  [Number.MAX_VALUE, "more"],
  [Infinity, "no answer"],
] as const;

const METHODS = [
  ["best", "Twilight"],
  ["paper", "Length of day"],
] as const;

/** A slider that is being dragged should not start a survey at each stop. */
const SETTLE_MS = 200;
const REDRAW_MS = 150;

function useSurvey(scene: Scene): { trials: Trial[]; error?: string } {
  const [state, setState] = useState<{ trials: Trial[]; error?: string }>({ trials: [] });
  useEffect(() => {
    const stop = new AbortController();
    const trials: Trial[] = [];
    let drawnAt = 0;
    const onTrial = (trial: Trial) => {
      const full = trials.push(trial) === SURVEY_LOGS;
      if (stop.signal.aborted || (!full && performance.now() - drawnAt < REDRAW_MS)) return;
      drawnAt = performance.now();
      setState({ trials: [...trials] });
    };
    const onError = (error: unknown) => {
      if (!stop.signal.aborted) setState({ trials, error: messageOf(error) });
      stop.abort();
    };
    setState({ trials: [] });
    const timer = setTimeout(() => survey(scene, stop.signal, onTrial).catch(onError), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [scene.days, scene.interval, scene.cloud, scene.canopy, scene.drift, scene.lat < 0]);
  return state;
}

function MapCell({ error, here }: { error: ReturnType<typeof errorAt>; here: boolean }) {
  const shade = error && SHADES.findIndex(([most]) => error.days <= most);
  return (
    <td data-shade={shade} aria-current={here || undefined}>
      {error && !error.borrowed && (Number.isFinite(error.days) ? error.days : "–")}
    </td>
  );
}

/** The paper's open question, answered by simulation. */
export function ErrorMap({ scene }: { scene: Scene }) {
  const [method, setMethod] = useState<Method>("best");
  const { trials, error } = useSurvey(scene);
  const here: Cell = { lat: nearest(LATITUDES, Math.abs(scene.lat)), month: scene.month };
  return (
    <section class="card stack" aria-labelledby="error-map">
      <h2 id="error-map">Where and when can the sun give the date?</h2>
      <p>
        The paper left that question open, so your computer is answering it now. Each cell is the median
        error, in days, of logs that last {counted(scene.days, "day")} around that month and sample{" "}
        {CONTROLS.interval.text(scene.interval)}, under your cloud and canopy.
      </p>
      <fieldset class="row">
        <legend class="spoken">Method</legend>
        {METHODS.map(([value, name]) => (
          <button key={value} type="button" aria-pressed={method === value} onClick={() => setMethod(value)}>
            {name}
          </button>
        ))}
      </fieldset>
      <table class="error-map">
        <caption class="spoken">Day error by latitude and month</caption>
        <thead>
          <tr>
            <th scope="col">
              <span class="spoken">Latitude</span>
            </th>
            {MONTHS.map((month) => (
              <th key={month} scope="col" aria-label={monthText(month)}>
                {monthText(month)[0]}
                <span class="month-rest">{monthText(month).slice(1, 3)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(scene.lat < 0 ? LATITUDES : LATITUDES.toReversed()).map((lat) => (
            <tr key={lat}>
              <th scope="row">{latitudeText(scene.lat < 0 ? -lat : lat)}</th>
              {MONTHS.map((month) => (
                <MapCell
                  key={month}
                  error={errorAt(trials, { lat, month }, method)}
                  here={lat === here.lat && month === here.month}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ul class="plot-key map-key">
        {SHADES.map(([, name], shade) => (
          <li key={name}>
            <span data-shade={shade} /> {name}
          </li>
        ))}
        <li>
          <span class="here" /> your logger
        </li>
      </ul>
      {error && <p class="note bad">{error}</p>}
      <div class="progress hint">
        <span class="survey-count">
          {trials.length} of {SURVEY_LOGS} logs dated
        </span>
        <progress aria-label="Logs dated" max={SURVEY_LOGS} value={trials.length} />
      </div>
      {trials.length < SURVEY_LOGS && (
        <p class="hint">
          A cell with no number is still to be measured, and borrows its colour from one nearby.
        </p>
      )}
      <p class="hint">
        A simulated sensor is kinder than a real one. To learn what your own can do,{" "}
        <a href="#evaluate">evaluate a log</a>.
      </p>
    </section>
  );
}
