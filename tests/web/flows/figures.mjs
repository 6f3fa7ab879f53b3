import assert from "node:assert/strict";
import { column, linesOf, SITE, settingsFile, simulate, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

/** Notes each text that is drawn from now on. The function returned gives those of one plot. */
async function watchLabels(user) {
  await user.page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      this.canvas.labels = [...(this.canvas.labels ?? []), text];
      fillText.call(this, text, ...place);
    };
  });
  return async (title) => {
    const frame = await user.plot(title).locator(".plot-frame").elementHandle();
    const labels = await user.page.waitForFunction((frame) => frame.querySelector("canvas")?.labels, frame);
    return labels.jsonValue();
  };
}

flow("the columns of a short log's picture are labelled with days, and not hours", async (user) => {
  const labelsOf = await watchLabels(user);
  await user.drop({ name: "short.csv", text: linesOf(wrongZone.log.text).slice(0, 200).join("\n") });
  const labels = await labelsOf("What the logger saw");
  assert.ok(labels.includes("2 Mar"), labels.join());
});

flow("a clock that fell back by years is drawn against evenly spaced years", async (user) => {
  const labelsOf = await watchLabels(user);
  const lines = linesOf(wrongZone.log.text).map((line, row) =>
    row > 4000 ? line.replace("2023-", "2000-") : line,
  );
  await user.drop({ name: "reset.csv", text: lines.join("\n") }, settingsFile(wrongZone.settings));
  const years = [...new Set(await labelsOf("The logger's own clock"))].filter((label) =>
    /^(19|20)\d\d$/.test(label),
  );
  assert.equal(new Set(years.slice(1).map((year, index) => year - years[index])).size, 1, years.join());
});

flow("lines of sunrise are spoken of only where they are drawn", async (user) => {
  const pins = [{ row: "last", utc: column(wrongZone.truth.text, "utc").at(-1), mode: "shift" }];
  await user.drop(wrongZone.log, settingsFile({ pins, zone: "+01:00" }));
  await user.findsDrawn(/^After/);
  assert.equal(await user.page.getByText("follows the lines of sunrise").count(), 0);
  await user.type("Position", `${SITE.lat} ${SITE.lon}`);
  await user.sees("follows the lines of sunrise");
});

flow("a reference that matched nothing is not drawn as a match", async (user) => {
  const plan = { start: "2023-04-01", days: 12, clock: "counter", station_years: 1 };
  const { log } = simulate({ ...plan, seed: 7 });
  const { station } = simulate({ ...plan, seed: 8 });
  await user.drop(log, station, settingsFile({ ...SITE, files: { [station.name]: { role: "reference" } } }));
  await user.sees("no match");
  await user.findsDrawn("The closest likeness in temperature");
});

flow("the plot of a clock that is steadily out still shows zero", async (user) => {
  const labelsOf = await watchLabels(user);
  const { log, settings } = simulate({ seed: 2, days: 30, clock: "datetime", drift_ppm: 0 });
  await user.drop(log, settingsFile({ ...settings, lon: -SITE.lon }));
  await user.sees("The position looks mistyped");
  assert.ok((await labelsOf(/^The clock against the sun/)).includes("0"));
});

flow("stamps that are in doubt and untested get no spike of certainty", async (user) => {
  const rows = Array.from({ length: 960 }, (_, row) => {
    const stamp = new Date(Date.UTC(2023, 9, 19, row < 486 ? 0 : -1, 30 * row)).toISOString().slice(0, 16);
    return `${stamp},${10 + (row % 7)}`;
  });
  await user.drop({ name: "button.csv", text: ["time,temp", ...rows].join("\n") });
  await user.sees("474 rows of 960 are uncertain");
  await user.sees("Neither the sun nor another record");
  assert.equal(await user.plot(/^Lag/).count(), 0);
});
