import { listText, namedOrCounted, positionText } from "../../../wasm/src/words/amounts.js";
import type { LoggerSettings } from "../api.js";
import { project } from "../state/project.js";
import { confirmSite, lateLoggers } from "../state/site.js";
import { stale } from "../state/solution.js";
import { logs } from "../state/tables.js";
import { positionOf } from "./position.js";

function factsText(facts: LoggerSettings): string {
  const site = positionOf(facts);
  const dates = facts.after ?? facts.before ?? facts.deployed ?? facts.retrieved;
  const parts = [
    site && `the position ${positionText(site.lat, site.lon)}`,
    facts.zone && `the zone ${facts.zone}`,
    dates && "the dates",
    facts.counter_unit_s && "the counter's unit",
  ];
  return listText(parts.filter((part) => typeof part === "string"));
}

/** Says when logs are dated by what was given for others, and offers what was given for logs that have gone. */
export function SiteNotes() {
  const { formerSite, settings } = project.value;
  const late = stale.value ? [] : lateLoggers.value.map(({ name }) => name);
  if (formerSite && logs.value.length) {
    return (
      <div class="note row apart">
        <p>For the logs that you removed, you gave {factsText(formerSite)}. None of that is used now.</p>
        <button type="button" class="small" onClick={() => confirmSite(formerSite)}>
          Use it for these logs too
        </button>
      </div>
    );
  }
  if (!late.length) return null;
  return (
    <div class="note warn row apart">
      <p class="name">
        <strong>Is this the same site?</strong> You gave {factsText(settings)} before you added{" "}
        {namedOrCounted(late, "logger")}. A logger from elsewhere needs its own, under What you know.
      </p>
      <button type="button" class="small" onClick={() => confirmSite()}>
        It is the same site
      </button>
    </div>
  );
}
