import zoneAt from "@photostructure/tz-lookup";
import { offsetText } from "../../../wasm/src/words/time.js";
import type { Position } from "./position.js";

/** The furthest that a civil clock stands from UTC. */
const WIDEST_OFFSET_MIN = 14 * 60;

/** Minutes east of UTC in "+01:00", "UTC-5", "GMT+0530" or "+5.5". Undefined for anything else. */
export function offsetIn(text: string): number | undefined {
  const plain = text.replace(/\s/g, "").replace(/[−–]/, "-");
  if (/^(utc|gmt|z|0)$/i.test(plain)) return 0;
  const match = /^(?:utc|gmt)?([+-])(\d\d?)(?::?([0-5]\d)|([.,](?:5|75)))?$/i.exec(plain);
  if (!match) return undefined;
  const [, sign, hours, minutes = "0", fraction = "0"] = match;
  const size = (Number(hours) + Number(fraction.replace(",", "."))) * 60 + Number(minutes);
  return size > WIDEST_OFFSET_MIN ? undefined : sign === "-" ? -size : size;
}

/** A zone as the settings write it. An abbreviation is refused, since most name several zones. */
export function parseZone(text: string): string {
  const offset = offsetIn(text);
  if (offset !== undefined) return offsetText(offset);
  const error = new Error("Give an offset such as +01:00 or UTC-5, or a name such as Europe/Berlin.");
  if (!text.includes("/")) throw error;
  try {
    return new Intl.DateTimeFormat("en", { timeZone: text.replaceAll(" ", "_") }).resolvedOptions().timeZone;
  } catch {
    throw error;
  }
}

function offsetOn(timeZone: string, date: Date): number {
  const parts = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }).formatToParts(date);
  return offsetIn(parts.find(({ type }) => type === "timeZoneName")?.value ?? "") ?? 0;
}

/** The zones that a logger at a site is likely to be set to: standard time, summer time, and both in turn. */
export function zonesNear({ lat, lon }: Position): string[] {
  try {
    const name = zoneAt(lat, lon);
    const year = new Date().getUTCFullYear();
    const offsets = [0, 6].map((month) => offsetOn(name, new Date(Date.UTC(year, month, 15))));
    const fixed = [...new Set(offsets.sort((a, b) => a - b).map(offsetText))];
    return fixed.length > 1 ? [...fixed, name] : fixed;
  } catch {
    // The browser is older than the zone's name.
    return [];
  }
}

/** Minutes east of UTC that people at a site keep at a moment; or the sun's, where the browser lacks the zone. */
export function localOffsetMin({ lat, lon }: Position, utcS: number): number {
  try {
    return offsetOn(zoneAt(lat, lon), new Date(utcS * 1000));
  } catch {
    return Math.round(lon / 15) * 60;
  }
}
