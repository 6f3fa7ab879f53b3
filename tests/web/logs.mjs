// Simulated files with known truth, and the checks of a corrected file against it.
import assert from "node:assert/strict";
import { createSundial } from "../../wasm/dist/node.js";

const sundial = await createSundial();

export const SITE = { lat: 48.1, lon: 11.6 };

/** The files of one simulation by kind, each as `{ name, text }`, and its settings. */
export function simulate(options) {
  const { files, settings } = sundial.simulate({ ...SITE, interval_s: 600, reboots: 0, ...options });
  const texts = files.map(({ name, kind, bytes }) => ({ name, kind, text: Buffer.from(bytes).toString() }));
  const all = (wanted) => texts.filter(({ kind }) => kind === wanted);
  const [log, truth, anchors, station, rain] = ["log", "truth", "anchors", "station", "rain"].map(
    (kind) => all(kind)[0],
  );
  return { log, truth, anchors, station, rain, logs: all("log"), truths: all("truth"), settings };
}

/** A counter that restarts once. */
export const rebooted = simulate({ seed: 1, start: "2023-02-01", days: 280, clock: "counter", reboots: 1 });

/** Stamps in the wrong zone. */
export const wrongZone = simulate({
  seed: 2,
  start: "2023-03-01",
  days: 60,
  clock: "datetime",
  fault: "zone",
  drift_ppm: 0,
});

/** A file to drop that holds what its simulation's owner would know, and more. */
export function settingsFile(settings) {
  return {
    name: "settings.json",
    text: JSON.stringify({ format: "sundial-settings", format_version: 1, ...settings }),
  };
}

export const linesOf = (text) =>
  text
    .replace(/^\uFEFF/, "")
    .trimEnd()
    .split(/\r?\n/);

/** A column of a CSV file that quotes nothing before it. */
export function column(text, name) {
  const [header, ...rows] = linesOf(text);
  const at = header.split(",").indexOf(name);
  assert.ok(at >= 0, `no column ${name} in ${header}`);
  return rows.map((row) => row.split(",")[at]);
}

/** Every row is there, and its time is within `limitS` of the truth. */
export function assertTrueTimes(corrected, truth, limitS) {
  const [found, wanted] = [column(corrected, "utc_time"), column(truth.text, "utc")];
  assert.equal(found.length, wanted.length);
  for (const [row, time] of found.entries()) {
    const errorS = Math.abs(Date.parse(time) - Date.parse(wanted[row])) / 1000;
    assert.ok(errorS <= limitS, `row ${row + 1} is at "${time}", and should be at ${wanted[row]}`);
  }
}

/** Every row has a time, within the margins that the file states for it. */
export function assertWithinMargins(corrected, truth) {
  const [found, days, minutes] = ["utc_time", "date_margin_days", "time_margin_min"].map((name) =>
    column(corrected, name),
  );
  const wanted = column(truth.text, "utc");
  assert.equal(found.length, wanted.length);
  for (const [row, time] of found.entries()) {
    const errorDays = (Date.parse(time) - Date.parse(wanted[row])) / 86400e3;
    const restMin = Math.abs(errorDays - Math.round(errorDays)) * 1440;
    const holds = Math.abs(Math.round(errorDays)) <= Number(days[row]) && restMin <= Number(minutes[row]);
    assert.ok(
      holds,
      `row ${row + 1} is at "${time}" ±${days[row]} d ±${minutes[row]} min, and should be at ${wanted[row]}`,
    );
  }
}
