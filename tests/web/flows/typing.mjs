// Ordinary typing and clicking.
import assert from "node:assert/strict";
import { column, fileOf, settingsFile, short, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

for (const [text, understood] of [
  ["41.8, - 88.0", "41.8° N, 88° W: in or near United States"],
  ["52-29-24N 13-24-00E", "52.49° N, 13.4° E: in or near Germany"],
  ["https://www.arcgis.com/apps/mapviewer/index.html?center=13.4,52.5", "52.5° N, 13.4° E"],
  ["https://yandex.ru/maps/?ll=37.62,55.75", "55.75° N, 37.62° E: in or near Russia"],
]) {
  flow(`the position ${text} is shown as understood`, async (user) => {
    await user.drop(short.log);
    await user.type("Position", text);
    await user.sees(understood);
  });
}

flow("of a link with two markers, the user is asked which is meant", async (user) => {
  await user.drop(wrongZone.log);
  await user.type("Position", "https://www.google.com/maps/place/A/data=!3d41.8!4d-88!3m5!3d48.1!4d11.6");
  await user.press("Find the times");
  await user.sees("Which is meant?");
  await user.assertAccessible();
  await user.press(/^48.1° N, 11.6° E/);
  await user.press("Find the times");
  assert.equal(await user.field("Position").inputValue(), "48.1, 11.6");
});

/** A click as slow as a hand's, during which the page has time to change. */
async function slowClick(user, control) {
  await control.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await control.boundingBox();
  await user.page.mouse.click(x + Math.min(width / 2, 60), y + height - 4, { delay: 800 });
}

flow("a download clicked straight after typing is made, with what was typed", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  await user.enter("Zone the clock was meant to keep", "-02:00");
  const { text } = await user.saved(() => slowClick(user, user.button("Download the corrected file")));
  assert.equal(column(text, "local_time")[0].slice(11, 16), column(text, "timestamp")[0].slice(11, 16));
});

flow("a button that the typed text will move still takes its click", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  await user.enter("Zone the clock was meant to keep", "-02:00");
  await slowClick(user, user.page.getByText("More downloads and options"));
  await user.button("Undo the zone").waitFor();
  assert.ok(await user.button("Settings and edits").isVisible());
});

flow("every error message can be dismissed", async (user) => {
  await user.drop(wrongZone.log, { name: "x.json", text: "{" }, fileOf("notes.txt", ["no data here"]));
  for (const name of ["x.json", "notes.txt"]) await user.press(`Dismiss ${name}`);
  await user.drop(settingsFile({ ...wrongZone.settings, colour: "red" }));
  await user.page.getByRole("alert").waitFor();
  await user.press("Dismiss");
  assert.equal(await user.page.locator('[role="alert"], .bad').count(), 0);
});
