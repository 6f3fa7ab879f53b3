import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { type Evaluation, SundialError } from "../api.js";
import { messageOf } from "../engine/engine.js";
import { PositionField } from "../inputs/PositionField.js";
import { positionOf } from "../inputs/position.js";
import { Questions } from "../inputs/Questions.js";
import { RoleQuestion } from "../inputs/RoleQuestion.js";
import { SiteNotes } from "../inputs/SiteNotes.js";
import { ZoneField } from "../inputs/ZoneField.js";
import { Problems } from "../result/Problems.js";
import { engineHolding } from "../state/held.js";
import { addFiles } from "../state/intake.js";
import { type Project, project } from "../state/project.js";
import { loadSample, type Sample } from "../state/samples.js";
import { edit, editFile, fileSettings, userSettings } from "../state/settings.js";
import { logs, settings, type Table, tables } from "../state/tables.js";
import { runTask } from "../state/tasks.js";
import { SelectField } from "../ui/Field.js";
import { FileButton } from "../ui/FileButton.js";
import { Findings } from "./Findings.js";
import "./evaluate.css";

const TRUSTED_SAMPLE: Sample = {
  title: "A good clock",
  story: "Over a year under a thin canopy.",
  options: { seed: 21, days: 420, interval_s: 1200, canopy: 0.3, clock: "datetime", drift_ppm: 0 },
};

const TRIAL_OPTIONS = [5, 10, 30, 100].map((trials) => [trials, String(trials)] as const);

const trialCount = signal(10);

interface Run {
  name: string;
  project: Project;
  trials: number;
}

/** The last run, kept while another view is open. It is shown only while all that it was given still stands. */
const outcome = signal<(Run & { evaluation?: Evaluation; refusal?: string }) | null>(null);

function run(name: string): void {
  void runTask("Evaluating", async () => {
    const asked = { name, project: project.value, trials: trialCount.value };
    const given = settings.value;
    const engine = await engineHolding();
    try {
      const evaluation = await engine.call("evaluate", name, given, { trials: asked.trials });
      outcome.value = { ...asked, evaluation };
    } catch (error) {
      if (!(error instanceof SundialError)) throw error;
      outcome.value = { ...asked, refusal: messageOf(error) };
    }
  });
}

function LogForm({ log, onLog }: { log: Table; onLog(name: string): void }) {
  const known = userSettings.value;
  // The zone of all logs does not reach one that states its own.
  const statesZone = log.inspection?.utc_offset_min != null;
  const stated = positionOf(log.inspection);
  return (
    <section class="card stack" aria-labelledby="trusted">
      <h2 id="trusted">A log that you trust</h2>
      <SelectField
        label="Log"
        value={log.name}
        options={logs.value.map(({ name }) => [name, name] as const)}
        onChange={onLog}
      />
      <PositionField
        value={positionOf(known)}
        fallback={stated}
        onChange={(position) => edit("the position", { lat: position?.lat, lon: position?.lon })}
      />
      <ZoneField
        label="Zone of its stamps"
        value={fileSettings(log.name).zone ?? (statesZone ? undefined : known.zone)}
        statedMin={log.inspection?.utc_offset_min}
        site={positionOf(known) ?? stated}
        onChange={(zone) =>
          statesZone || fileSettings(log.name).zone
            ? editFile("the zone", log.name, { zone })
            : edit("the zone", { zone })
        }
      />
      <SelectField
        label="Stretches of each length"
        value={trialCount.value}
        options={TRIAL_OPTIONS}
        onChange={(trials) => {
          trialCount.value = trials;
        }}
      />
      <div class="row">
        <button type="button" class="primary" onClick={() => run(log.name)}>
          Evaluate
        </button>
        <FileButton onFiles={addFiles}>Add another log</FileButton>
      </div>
    </section>
  );
}

function Outcome({ log }: { log: Table }) {
  const last = outcome.value;
  const current =
    last?.name === log.name && last.project === project.value && last.trials === trialCount.value
      ? last
      : null;
  if (current?.evaluation) return <Findings name={log.name} evaluation={current.evaluation} />;
  if (current?.refusal) {
    return (
      <p class="note bad name" role="alert">
        {current.refusal}
      </p>
    );
  }
  if (log.inspection && !log.inspection.light_column) {
    return (
      <p class="note">
        Sundial will cut stretches from this log, set the clock of each wrong by 3 to 12 hours, and look for
        the error in the daily warming.
      </p>
    );
  }
  return (
    <p class="note">
      Sundial will cut stretches of two weeks to a year from this log, and give each a counter that drifts in
      place of its clock. Both methods then get the light alone, the position, and a span of one year that
      holds its start.
    </p>
  );
}

function NoLog() {
  return (
    <div class="drop-zone">
      <p class="row">
        <FileButton class="primary" onFiles={addFiles}>
          Choose a log
        </FileButton>
        or drop it anywhere on this page
      </p>
      <p class="hint">
        It needs light or temperature, and dates and times that you know to be right. The longer, the better.
      </p>
      {!tables.value.length && (
        <button type="button" class="link" onClick={() => loadSample(TRUSTED_SAMPLE)}>
          Try a simulated log
        </button>
      )}
    </div>
  );
}

export function Evaluate() {
  const [chosen, setChosen] = useState<string | null>(null);
  const log = logs.value.find(({ name }) => name === chosen) ?? logs.value.at(-1);
  return (
    <div class="stack evaluate">
      <div class="stack tight">
        <h1>How well can the sun date your logs?</h1>
        <p class="lead">
          Give Sundial a log whose clock was right. It hides that clock, finds it again from the sun, and
          shows how far off it was, for your own site and sensor.
        </p>
      </div>
      <Problems />
      <SiteNotes />
      {tables.value.length > 0 && !log && <RoleQuestion />}
      <Questions blocking />
      {log ? (
        <div class="evaluate-work">
          <LogForm log={log} onLog={setChosen} />
          <Outcome log={log} />
        </div>
      ) : (
        <NoLog />
      )}
    </div>
  );
}
