import { useState } from "preact/hooks";
import { namedOrCounted, positionText } from "../../../wasm/src/words/amounts.js";
import type { LoggerSettings } from "../api.js";
import { edit, editLogger, factsOf, fileSettings, loggerSettings, userSettings } from "../state/settings.js";
import { report, selectedLogger, stale } from "../state/solution.js";
import { logs } from "../state/tables.js";
import { DateField, NumberField, SelectField } from "../ui/Field.js";
import { BoundsFields } from "./BoundsFields.js";
import { missing } from "./MissingForm.js";
import { PositionField } from "./PositionField.js";
import { positionOf } from "./position.js";
import { ZoneField } from "./ZoneField.js";
import { offsetIn } from "./zone.js";

const hasOwnFacts = (name: string) => Object.keys(factsOf(loggerSettings(name))).length > 0;

/** The zone of all loggers does not reach a log whose header states one, unless the user insists. */
function StatedZones({ zone }: { zone: string }) {
  const names = logs.value.flatMap(({ name, inspection }) => {
    const statedMin = inspection?.utc_offset_min;
    return statedMin == null || statedMin === offsetIn(zone) || fileSettings(name).zone ? [] : [name];
  });
  if (!names.length) return null;
  const override = () => {
    const own = names.map((name) => [name, { ...fileSettings(name), zone }]);
    edit("overriding the files' zones", {
      files: { ...userSettings.value.files, ...Object.fromEntries(own) },
    });
  };
  return (
    <p class="note warn name">
      This zone is not used for {namedOrCounted(names, "log")}, where the header states another.{" "}
      <button type="button" class="link" onClick={override}>
        Use it there too
      </button>
    </p>
  );
}

/** What the user knows of the deployment: for all loggers, or for one. */
export function KnownCard() {
  const [wantedScope, setScope] = useState<string | null>(null);
  const { loggers = [], problems = [] } = report.value ?? {};
  const names = [
    ...new Set([...loggers.map(({ name }) => name), ...problems.flatMap(({ logger }) => logger ?? [])]),
  ];
  // Settings may also name a file, and they outlast the other loggers.
  const particular = [...new Set([...names, ...logs.value.map(({ name }) => name)])].filter(hasOwnFacts);
  const scopes = [...new Set([...(names.length > 1 ? names : []), ...particular])];
  const scope = scopes.find((name) => name === wantedScope) ?? null;
  const known = loggerSettings(scope);
  const setting = (name: string) => (change: LoggerSettings) => editLogger(name, scope, change);

  const logger =
    loggers.find(({ name, files }) => name === scope || files.some((file) => file === scope)) ??
    selectedLogger.value;
  const inspections = logs.value.flatMap(({ inspection }) => inspection ?? []);
  const stamped = inspections.filter(({ clock }) => clock === "datetime");
  const site = positionOf(logger) ?? inspections.map(positionOf).find(Boolean);
  const zoned = logs.value.map(({ name }) => name).filter((name) => fileSettings(name).zone);
  const datesAsked = scope === null && missing.value?.asksDates;
  return (
    <section class="card stack" aria-labelledby="known">
      <h2 id="known">What you know</h2>
      {scopes.length > 0 && (
        <SelectField
          label="These settings are for"
          value={scope}
          options={[[null, "All loggers"], ...scopes.map((name) => [name, `Only ${name}`] as const)]}
          onChange={setScope}
        />
      )}
      {scope === null && particular.length > 0 && (
        <p class="hint name">
          What was given only for {namedOrCounted(particular, "logger")} overrides these settings. Choose
          above to see it.
        </p>
      )}
      <PositionField
        value={positionOf(known)}
        fallback={site}
        onChange={(position) => setting("the position")({ lat: position?.lat, lon: position?.lon })}
      />
      {logger &&
        site &&
        known.lat !== undefined &&
        (site.lat !== known.lat || site.lon !== known.lon) &&
        !stale.value && (
          <p class="hint name">
            {logger.name} has a position of its own: {positionText(site.lat, site.lon)}.
          </p>
        )}
      <ZoneField
        label={stamped.length ? "Zone the clock was meant to keep" : "Zone for local time (optional)"}
        value={known.zone}
        statedMin={stamped.find(({ name }) => logger?.files.includes(name))?.utc_offset_min}
        site={positionOf(known) ?? site}
        onChange={(zone) => setting("the zone")({ zone })}
      />
      {scope === null && known.zone && <StatedZones zone={known.zone} />}
      {zoned.length > 0 && (
        <p class="hint name">A zone is also set under Columns… for {namedOrCounted(zoned, "log")}.</p>
      )}
      {!datesAsked && <BoundsFields value={known} onChange={setting("the dates")} />}
      <details>
        <summary>More about the logger</summary>
        <div class="stack tight">
          <div class="fields">
            <DateField
              label="Put in the field"
              value={known.deployed}
              onChange={(deployed) => setting("the first day in the field")({ deployed })}
            />
            <DateField
              label="Brought back"
              value={known.retrieved}
              onChange={(retrieved) => setting("the last day in the field")({ retrieved })}
            />
          </div>
          <p class="hint">Days indoors before and after these do not vote.</p>
          {stamped.length < inspections.length && (
            <NumberField
              label="Seconds in one count of the clock"
              hint="0.001 for milliseconds."
              placeholder="found from the length of the day"
              value={known.counter_unit_s}
              onChange={(counter_unit_s) => setting("the counter's unit")({ counter_unit_s })}
            />
          )}
        </div>
      </details>
    </section>
  );
}
