import { Problems } from "../result/Problems.js";
import { startOver } from "../state/files.js";
import { addFiles } from "../state/intake.js";
import { loadSample, SAMPLES } from "../state/samples.js";
import { userSettings } from "../state/settings.js";
import { taskName } from "../state/tasks.js";
import { FileButton } from "../ui/FileButton.js";

/** A year of daylight as a light image shows it, with a step where the clock went wrong. */
function Emblem() {
  const days = Array.from({ length: 61 }, (_, day) => ({
    x: 10 + day * 5,
    half: 21 - 10 * Math.cos((2 * Math.PI * day) / 60),
    noon: day > 36 && day < 50 ? 53 : 44,
  }));
  const sun = (side: number) => `M${days.map(({ x, half }) => `${x} ${44 + side * (half + 2.5)}`).join(" ")}`;
  return (
    <svg class="emblem" viewBox="0 0 320 88" aria-hidden="true">
      <rect width="320" height="88" rx="10" />
      <path d={days.map(({ x, half, noon }) => `M${x} ${noon - half}v${2 * half}`).join("")} />
      <path class="sun" d={sun(-1) + sun(1)} />
    </svg>
  );
}

export function Welcome() {
  return (
    <div class="welcome">
      <div class="stack tight">
        <h1>Your logger saw the sun. Let the sun set its clock.</h1>
        <p class="lead">
          Sundial checks the timestamps of a field logger against the daylight, or the daily warming, that it
          recorded. It mends restarts, wrong zones and drift, and tells you how sure it is.
        </p>
      </div>
      <Problems />
      {Object.keys(userSettings.value).length > 0 && !taskName.value && (
        <p class="note">
          Your settings are in place. Now add the files that they go with, or{" "}
          <button type="button" class="link" onClick={startOver}>
            clear them
          </button>
          .
        </p>
      )}
      <div class="drop-zone">
        <Emblem />
        <p class="row">
          <FileButton class="primary" onFiles={addFiles}>
            Choose files
          </FileButton>
          <FileButton folder onFiles={addFiles}>
            Choose a folder
          </FileButton>
          or drop them anywhere on this page
        </p>
        <p class="hint">
          CSV, text, Excel or zip, just as the logger's software wrote it: HOBO, Campbell, METER, TOMST,
          iButton, Arduino and more. A zip saved from this page opens as you left it.{" "}
          <strong>Your files never leave this computer.</strong>
        </p>
      </div>
      <section class="stack tight" aria-labelledby="samples">
        <h2 id="samples">Or try a simulated sample</h2>
        <div class="samples">
          {SAMPLES.map((sample) => (
            <button key={sample.title} type="button" onClick={() => loadSample(sample)}>
              <strong>{sample.title}</strong>
              <span class="hint">{sample.story}</span>
            </button>
          ))}
        </div>
      </section>
    </div>
  );
}
