import assert from "node:assert/strict";
import { assertTrueTimes, column, linesOf, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

flow("a pinned time mends a clock with no position given", async (user) => {
  await user.drop(wrongZone.log);
  await user.unfold("Or pin a time that you know");
  await user.field("The true time was").fill(
    column(wrongZone.truth.text, "utc")
      .at(-1)
      .replace(/(:00)?Z/, ""),
  );
  await user.choose("The clock's error", "Was there from the start");
  await user.choose("In the zone", "UTC");
  await user.press("Pin this time");
  assertTrueTimes(await user.corrected(), wrongZone.truth, 0);
});

flow("a wrong zone is repaired, and the repair is carried over to another file", async (user) => {
  await user.drop(wrongZone.log);
  await user.type("Position", "https://www.openstreetmap.org/#map=12/48.1/11.6");
  await user.button("UTC+01:00").click();
  await user.press("Find the times");
  await user.findsDrawn(/^The clock against the sun/);
  assertTrueTimes(await user.corrected(), wrongZone.truth, 0);

  await user.unfold("More downloads and options");
  await user.field("Add solar time and the sun's elevation").check();
  await user.settled();
  assert.ok(column(await user.corrected(), "sun_elevation_deg").some((degrees) => Number(degrees) > 40));

  const stampsOnly = linesOf(wrongZone.log.text).map(
    (line, row) => `${line.split(",")[0]},${row ? "12.5" : "battery_v"}`,
  );
  const second = { name: "battery.csv", text: stampsOnly.join("\n") };
  const carried = await user.saved(() => user.pick(/^Correct another file/, second));
  assert.equal(carried.name, "battery.corrected.csv");
  assertTrueTimes(carried.text, wrongZone.truth, 0);

  const { name, text } = await user.download("corrections.csv");
  await user.press("Start over");
  await user.drop({ name, text }, second);
  assertTrueTimes((await user.download("Download battery.csv, corrected")).text, wrongZone.truth, 0);
  await user.sees("Saved battery.corrected.csv");
});
