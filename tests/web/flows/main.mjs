import assert from "node:assert/strict";
import { assertTrueTimes, column, linesOf, rebooted, settingsFile } from "../logs.mjs";
import { flow } from "../user.mjs";

const PNG = Buffer.from("\x89PNG", "latin1");

flow("a dropped log is drawn, dated and downloaded", async (user) => {
  await user.drop(rebooted.log);
  await user.findsDrawn("What the logger saw");

  await user.type("Position", "95, 11");
  await user.sees("Latitude comes first");
  await user.type("Position", "48°06′N 11°36′E");
  await user.sees("in or near Germany");
  await user.type("Switched on after", "2023-01-01");
  await user.type("Downloaded by", "2023-12-31");
  await user.press("Find the times");

  await user.sees("2 segments");
  await user.findsDrawn(/^Before/, /^After/, "Length of day", "Noon", /^Lag/, "Light, day by day");
  const { name, text } = await user.download("Download the corrected file");
  assert.equal(name, "logger-1.corrected.csv");
  assertTrueTimes(text, rebooted.truth, 600, 3);

  assert.deepEqual(column(text, "light_lux"), column(rebooted.log.text, "light_lux"));

  const plot = user.plot("Length of day");
  const picture = () => user.saved(() => plot.getByRole("button", { name: "Save as image" }).click());
  const whole = await picture();
  assert.equal(whole.name, "length-of-day.png");
  assert.deepEqual(whole.bytes.subarray(0, 4), PNG);
  await plot
    .locator(".u-over")
    .dragTo(plot.locator(".u-over"), { sourcePosition: { x: 20, y: 50 }, targetPosition: { x: 150, y: 50 } });
  assert.notDeepEqual((await picture()).bytes, whole.bytes);
  // In Firefox, Playwright's double click is two single ones.
  await plot.locator(".u-over").dispatchEvent("dblclick");
  assert.deepEqual((await picture()).bytes, whole.bytes);

  const files = await user.unzip("All as a zip");
  assert.deepEqual(Object.keys(files).sort(), [
    "corrections.csv",
    "inputs/logger-1.csv",
    name,
    "report.html",
    "report.json",
    "summary.csv",
    "sundial-project.json",
    "sundial-settings.json",
  ]);
  assert.deepEqual(linesOf(files[name]), linesOf(text));
  assert.equal(JSON.parse(files["report.json"]).loggers[0].segments.length, 2);
  assert.match(files["report.html"], /We checked the timestamps of 1 logger.*doi:10\.1007/s);
  assert.match(files["report.html"], /<svg [^>]*aria-label="Length of day"/);
});

flow("the paper's method draws its figures, and its download is labelled as a comparison", async (user) => {
  await user.drop(rebooted.log, settingsFile(rebooted.settings));
  await user.unfold("Expert settings");
  await user.choose("Method", "Paper: the 2009 method, to compare");
  await user.sees("A comparison.");
  await user.findsDrawn("Length of day", "Noon", /^Lag/);
  const { name, text } = await user.download("Download the comparison file");
  assert.equal(name, "paper-comparison.logger-1.corrected.csv");
  assert.deepEqual(new Set(column(text, "time_status")), new Set(["uncertain"]));
});

flow("each sample is solved at one click, offers its files, and gives way to a real log", async (user) => {
  const plots = {
    "A logger that rebooted": [/^Lag/],
    "A clock that looks right": [/^The clock against the sun/],
    "Field notes, some wrong": [/^Anchor points/, "The logger's own clock"],
    "A fleet and a weather station": ["The match in temperature", "Soil moisture and rain"],
  };
  for (const [title, expected] of Object.entries(plots)) {
    await user.press(new RegExp(title));
    await user.findsDrawn(/^After/, ...expected);
    const files = await user.unzip("Download its files and true times");
    assertTrueTimes(await user.corrected(), { text: files["logger-1.truth.csv"] }, 600, 3);
    if (title !== "A fleet and a weather station") await user.press("Start over");
  }

  await user.drop(rebooted.log);
  await user.sees("Where was the logger");
  assert.equal(await user.button(/^Remove/).count(), 1);
});

flow(
  "a log with only a temperature shows its mean day, with sunrise and the start of warming",
  async (user) => {
    await user.press(/A thermometer alone/);
    await user.findsDrawn("The mean day's temperature");
    for (const key of ["Sunrise and sunset at the site", "Warming starts"]) await user.sees(key);
    assert.doesNotMatch(await user.verdict(), /No fault found/);
  },
);
