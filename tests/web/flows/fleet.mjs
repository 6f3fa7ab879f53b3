import assert from "node:assert/strict";
import { assertTrueTimes, column, settingsFile, simulate } from "../logs.mjs";
import { flow } from "../user.mjs";

flow("a weather station dates a fleet, which shows on one timeline", async (user) => {
  const fleet = simulate({
    seed: 5,
    start: "2023-06-01",
    days: 40,
    clock: "counter",
    loggers: 3,
    reboots: 1,
    station_years: 1,
  });
  await user.drop(
    ...fleet.logs,
    fleet.station,
    settingsFile({ lat: 48.1, lon: 11.6, after: "2023-01-01", before: "2023-12-31" }),
  );
  await user.choose("Role of station.csv", "Trusted reference");
  await user.sees("3 loggers");
  const all = user.page.getByRole("region", { name: "All loggers" });
  assert.equal(await all.locator(".bar").count(), 6);
  await all.locator(".bar").last().click();
  await user.sees("The evidence for segment 2");
  assert.equal(await user.button("logger-3").getAttribute("aria-pressed"), "true");
  await user.findsDrawn("The match in temperature", "The match, date by date");

  await user.press("Columns of station.csv");
  await user.type("Zone of this reference's stamps", "utc");
  await user.choose("Each stamp marks", "An instant");
  await user.press("Done");
  const files = await user.unzip("Download all as a zip");
  assert.deepEqual(JSON.parse(files["sundial-settings.json"]).files["station.csv"], {
    role: "reference",
    zone: "+00:00",
    stamp_rule: "instant",
  });
  for (const [index, truth] of fleet.truths.entries()) {
    const corrected = files[`logger-${index + 1}.corrected.csv`];
    assertTrueTimes(corrected, truth, 600);
    assert.deepEqual(new Set(column(corrected, "date_margin_days")), new Set(["0"]));
  }
});

flow("a few uncertain rows hatch only their own part of the timeline", async (user) => {
  // The margin grows from the pin, and is too wide in the last week.
  const { log, truth } = simulate({ seed: 2, days: 100, interval_s: 3600, clock: "counter" });
  await user.drop(log, settingsFile({ pins: [{ row: "first", utc: column(truth.text, "utc")[0] }] }));
  const widthOf = async (selector) => (await user.page.locator(selector).boundingBox()).width;
  const whole = await widthOf(".bar");
  assert.ok((await widthOf(".bar > .status-corrected")) > 0.99 * whole);
  assert.ok((await widthOf(".bar > .status-uncertain")) < 0.1 * whole);
  await user.sees("uncertain in part");
});
