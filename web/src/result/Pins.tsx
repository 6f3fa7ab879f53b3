import { useId, useState } from "preact/hooks";
import { durationText } from "../../../wasm/src/words/amounts.js";
import { offsetText, zoneText } from "../../../wasm/src/words/time.js";
import type { LoggerReport, Pin } from "../api.js";
import { addPin, listOf, pinText } from "../state/last-word.js";
import { logs } from "../state/tables.js";
import { type Option, SelectField } from "../ui/Field.js";

type Pinnable = Pick<LoggerReport, "name" | "files" | "clock" | "rows">;

const inspectionsOf = ({ files }: Pinnable) =>
  logs.value.flatMap(({ name, inspection }) => (inspection && files.includes(name) ? [inspection] : []));

/** The pairs that a file's header states. They are offered, and never applied unasked. */
export function StatedPins({ logger }: { logger: Pinnable }) {
  const taken = listOf(logger.name, "pins");
  const offered = inspectionsOf(logger)
    .flatMap(({ stated_pins }) => stated_pins)
    .filter((pin) => !taken.some(({ row, local }) => row === pin.row && local === pin.local));
  return (
    <>
      {offered.map((pin) => (
        <div key={pin.utc} class="note row apart">
          <p>
            <strong>The file's header says:</strong> {pinText(pin)}
          </p>
          <button type="button" class="small" onClick={() => addPin(logger.name, pin)}>
            Use this
          </button>
        </div>
      ))}
    </>
  );
}

type Target = "last" | "first" | "row" | "local";

const TARGETS: Option<Target>[] = [
  ["last", "The last row"],
  ["first", "The first row"],
  ["local", "A reading of the logger's clock"],
  ["row", "A row, by its number"],
];

const MODES: Option<Pin["mode"]>[] = [
  [undefined, "Grew steadily since launch"],
  ["shift", "Was there from the start"],
];

const TOLERANCES: Option<number | undefined>[] = [
  [undefined, "As finely as it is typed"],
  ...[1, 10, 120, 300, 900, 3600, 3 * 3600, 12 * 3600].map(
    (seconds): Option<number> => [seconds, `±${durationText(seconds)}`],
  ),
];

/** Every whole and half hour that a clock keeps, and the three that keep a quarter. */
const OFFSETS = [...Array.from({ length: 53 }, (_, step) => step * 30 - 720), 345, 525, 765]
  .sort((a, b) => a - b)
  .map((minutes): Option<number> => [minutes, zoneText(minutes)]);

function Input({ label, ...input }: { label: string; name: string } & Record<string, string | number>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input id={id} required {...input} />
    </div>
  );
}

export function PinForm({ logger }: { logger: Pinnable }) {
  const [target, setTarget] = useState<Target>("last");
  // There is no default: a watch's time taken for UTC would move every row by hours.
  const [offsetMin, setOffsetMin] = useState<number>();
  const [mode, setMode] = useState<Pin["mode"]>();
  const [tolerance_s, setTolerance] = useState<number>();
  const stamped = logger.clock === "datetime";
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    // The field leaves out seconds of zero.
    const time = (name: string) => `${form.get(name)}:00`.slice(0, 19);
    const pin: Pin = {
      utc: time("utc") + (offsetMin ? offsetText(offsetMin) : "Z"),
      ...(tolerance_s && { tolerance_s }),
      ...(stamped && mode && { mode }),
    };
    if (target === "local") pin.local = stamped ? time("local") : String(form.get("local")).trim();
    else pin.row = target === "row" ? Number(form.get("row")) : target;
    addPin(logger.name, pin);
  };
  // A file may list more rows than its logger has moments.
  const mostRows = Math.max(logger.rows, ...inspectionsOf(logger).map(({ rows }) => rows));
  const moment = { type: "datetime-local", step: 1, max: "2199-12-31T00:00" };
  return (
    <form class="stack" onSubmit={submit}>
      <div class="fields" style={{ "--field-width": "14rem" }}>
        <SelectField label="I know the time of" value={target} options={TARGETS} onChange={setTarget} />
        {target === "row" && <Input label="Row" name="row" type="number" min={1} max={mostRows} />}
        {target === "local" && (
          <Input label="The clock read" name="local" {...(stamped ? moment : { type: "text" })} />
        )}
        <Input label="The true time was" name="utc" {...moment} />
        <SelectField
          required
          label="In the zone"
          value={offsetMin}
          options={[[undefined, "Choose…"], ...OFFSETS]}
          onChange={setOffsetMin}
        />
        <SelectField
          label="That time is good to"
          value={tolerance_s}
          options={TOLERANCES}
          onChange={setTolerance}
        />
        {stamped && <SelectField label="The clock's error" value={mode} options={MODES} onChange={setMode} />}
      </div>
      <div class="row">
        <button type="submit">Pin this time</button>
      </div>
    </form>
  );
}
