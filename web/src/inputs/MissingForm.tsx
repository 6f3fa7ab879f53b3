import { computed, useSignal } from "@preact/signals";
import type { LoggerSettings } from "../api.js";
import { edit, userSettings } from "../state/settings.js";
import { report } from "../state/solution.js";
import { firstLook, logs, roleOf, tables } from "../state/tables.js";
import { BoundsFields } from "./BoundsFields.js";
import { PositionField } from "./PositionField.js";
import { positionOf } from "./position.js";
import { ZoneField } from "./ZoneField.js";

/** Whether the dates would plainly be asked for once the position is known. */
function needsDatesNext(): boolean {
  const { after, before } = userSettings.value;
  if (after || before || tables.value.some((table) => (roleOf(table) ?? "log") !== "log")) return false;
  const counter = logs.value.some(({ inspection }) => inspection?.clock === "counter");
  return counter || firstLook.value?.image?.first_day_s === null;
}

/** What the form must ask for, or null where the core can go on. */
export const missing = computed(() => {
  const lacks = (code: string) => report.value?.problems.some((problem) => problem.code === code) ?? false;
  const [site, year] = [lacks("need_site"), lacks("need_year")];
  return site || year ? { site, asksDates: year || needsDatesNext() } : null;
});

/** Asks at one go for what is missing, and for what would plainly be asked next. */
export function MissingForm({ site, asksDates }: { site: boolean; asksDates: boolean }) {
  const draft = useSignal<LoggerSettings>({});
  const known = { ...userSettings.value, ...draft.value };
  const note = (change: LoggerSettings) => {
    draft.value = { ...draft.value, ...change };
  };
  const inspections = logs.value.flatMap(({ inspection }) => inspection ?? []);
  const { zone } = userSettings.value;
  const asksZone =
    !zone && inspections.some((log) => log.clock === "datetime" && log.utc_offset_min === null);
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const unanswered = (site && !positionOf(draft.value)) || !Object.values(draft.value).some(Boolean);
    const form = event.currentTarget;
    const culprit =
      form.querySelector<HTMLElement>('[aria-invalid="true"]') ??
      (unanswered ? form.querySelector("input") : null);
    if (culprit) return culprit.focus();
    edit(site ? "the position" : "the dates", draft.value);
    draft.value = {};
  };
  return (
    <form class="card stack asking" aria-labelledby="missing" onSubmit={submit}>
      <h2 id="missing">
        {site
          ? asksDates
            ? "Where was the logger, and roughly when?"
            : "Where was the logger?"
          : "Roughly when did the logger run?"}
      </h2>
      {site ? (
        <PositionField
          value={positionOf(known)}
          onChange={(position) => note({ lat: position?.lat, lon: position?.lon })}
        >
          {(position) => (
            <>
              {asksZone && (
                <ZoneField
                  label="Zone the clock was meant to keep, if you know"
                  value={known.zone}
                  site={position}
                  onChange={(next) => note({ zone: next })}
                />
              )}
              {asksDates && <BoundsFields value={known} onChange={note} />}
            </>
          )}
        </PositionField>
      ) : (
        <BoundsFields value={known} onChange={note} />
      )}
      <div class="row">
        <button type="submit" class="primary">
          Find the times
        </button>
      </div>
    </form>
  );
}
