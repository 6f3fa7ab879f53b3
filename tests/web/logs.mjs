// Simulated files with known truth, and the checks of a corrected file against it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createSundial } from "../../wasm/dist/node.js";

const COMMAND = fileURLToPath(new URL("../../wasm/dist/cli.cjs", import.meta.url));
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

/** Does some work in a temporary folder that holds these files. */
export async function inFolder(files, work) {
  const folder = mkdtempSync(join(tmpdir(), "sundial-page-"));
  try {
    for (const { name, text, bytes } of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes ?? text);
    }
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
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

/** Every row is there, at most `limitDays` whole days from the truth, and then within `limitS` of it. */
export function assertTrueTimes(corrected, truth, limitS, limitDays = 0) {
  const [found, wanted] = [column(corrected, "utc_time"), column(truth.text, "utc")];
  assert.equal(found.length, wanted.length);
  for (const [row, time] of found.entries()) {
    const errorS = (Date.parse(time) - Date.parse(wanted[row])) / 1000;
    const days = Math.round(errorS / 86400);
    const near = Math.abs(days) <= limitDays && Math.abs(errorS - days * 86400) <= limitS;
    assert.ok(near, `row ${row + 1} is at "${time}", and should be at ${wanted[row]}`);
  }
}

export const fileOf = (name, lines) => ({ name, text: lines.join("\n") });

/** Three weeks near the equator, which fit many dates. */
export const short = simulate({ seed: 3, lat: 4, start: "2023-06-10", days: 20, clock: "counter" });

/** Runs the command on these files, and returns the text of one that it writes in `out`. */
export function byCommand(files, line, output) {
  return inFolder(files, (cwd) => {
    execFileSync(process.execPath, [COMMAND, ...line.split(" "), "--out", "out"], { cwd, stdio: "pipe" });
    return readFileSync(join(cwd, "out", output), "utf8");
  });
}
