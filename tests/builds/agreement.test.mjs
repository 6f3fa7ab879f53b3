// The WebAssembly against the same core compiled for the machine.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { holding, rowsOf, secondsOf, simulated, textOf, widestGap, workspace } from "../wasm/support.mjs";

const CASES = {
  "a counter that restarts": { seed: 1, days: 120, reboots: 2 },
  "a fleet of stamped loggers": { seed: 2, days: 60, reboots: 1, loggers: 3, clock: "datetime" },
  "a week against a station": { seed: 3, days: 7, station_years: 1 },
  anchors: { seed: 4, days: 30, anchors: 5 },
};
const ROLES = { "station.csv": { role: "reference" }, "anchors.csv": { role: "anchors" } };

for (const [title, options] of Object.entries(CASES)) {
  test(`both builds give the same times to ${title}`, async (t) => {
    const made = simulated(options);
    const logs = Object.keys(made.texts).filter((name) => /^logger-\d+\.csv$/.test(name));
    const files = Object.fromEntries(Object.entries(ROLES).filter(([name]) => name in made.texts));
    const texts = Object.fromEntries(
      [...logs, ...Object.keys(files)].map((name) => [name, made.texts[name]]),
    );
    const settings = { ...made.settings, files };

    const { folder, read } = workspace(t, texts);
    const args = [JSON.stringify(settings), "out", ...Object.keys(texts)];
    execFileSync(process.env.SUNDIAL_NATIVE_FIX, args, { cwd: folder });
    const sundial = await holding(texts);
    sundial.solve(settings);

    assert.equal(logs.length, options.loggers ?? 1);
    for (const log of logs) {
      const ours = rowsOf(textOf(sundial.correctedFile(log)));
      const theirs = rowsOf(read(`out/${log.replace(/csv$/, "corrected.csv")}`));
      assert.ok(secondsOf(ours).every(Number.isFinite));
      assert.ok(widestGap(secondsOf(ours), secondsOf(theirs)) <= 1);
      const dates = (rows) => [...new Set(rows.map((row) => `${row.segment}: ${row.date_margin_days}`))];
      assert.deepEqual(dates(ours), dates(theirs));
    }
  });
}
