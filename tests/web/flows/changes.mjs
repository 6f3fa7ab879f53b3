// Files and settings that change under a result.
import assert from "node:assert/strict";
import { column, fileOf, linesOf, SITE, settingsFile, simulate, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

const counter = simulate({ seed: 4, start: "2023-04-01", days: 50, clock: "counter" });
const YEAR = { ...SITE, after: "2023-01-01", before: "2023-10-01" };

flow("the report names no flag of the command", async (user) => {
  const notes = fileOf("notes.csv", ["local,true time", "602,2023-04-01 10:10:00"]);
  await user.drop(counter.log, notes, settingsFile({ ...YEAR, files: { "notes.csv": { role: "anchors" } } }));
  const { text } = await user.download("Report");
  assert.match(text, /Give that zone, or name the column/);
  assert.equal(text.match(/ \(--[^)]*\)/), null);
});

flow("the note of a saved file goes when the files change", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  const text = (await user.unzip("All as a zip"))["corrections.csv"];
  await user.drop({ name: "corrections.csv", text });
  await user.download("Download logger-1.csv, corrected");
  await user.sees("Saved logger-1.corrected.csv");
  await user.press("Remove logger-1.csv");
  assert.equal(await user.page.getByText("Saved logger-1").count(), 0);
});

const ZONE = "Zone the clock was meant to keep";
const [header, ...rows] = linesOf(wrongZone.log.text);
const halves = [
  fileOf("a.csv", [header, ...rows.slice(0, 4000)]),
  fileOf("b.csv", [header, ...rows.slice(4000)]),
];
const joined = { "a.csv": { logger: "pond" }, "b.csv": { logger: "pond" } };

flow("a logger's own zone stays in reach when it is the last logger", async (user) => {
  await user.drop(...halves, settingsFile(SITE));
  await user.choose("These settings are for", "Only b");
  await user.type(ZONE, "+05:00");
  await user.press("Remove a.csv");
  assert.equal(await user.field(ZONE).inputValue(), "UTC+05:00");
  await user.choose("These settings are for", "All loggers");
  await user.sees("What was given only for b overrides");
});

flow("joined downloads that were given different zones can be given the same", async (user) => {
  const files = { ...joined, "b.csv": { logger: "pond", zone: "+02:00" } };
  await user.drop(...halves, settingsFile({ ...SITE, files, loggers: { "a.csv": { zone: "+03:00" } } }));
  await user.sees("were given different zones");
  await user.choose("These settings are for", "Only a.csv");
  await user.type(ZONE, "+01:00");
  await user.sees("A zone is also set under Columns… for b.csv");
  await user.press("Columns of b.csv");
  await user.type("Zone of this log's stamps", "+01:00");
  await user.press("Done");
  await user.sees("The time zone is wrong");
});

flow("opened settings that name a file removed earlier are said to be unused", async (user) => {
  await user.drop(...halves, settingsFile(SITE));
  await user.press("Remove a.csv");
  await user.drop(settingsFile({ ...SITE, loggers: { a: { zone: "+01:00" } } }));
  await user.sees("The settings for “a” were not used");
});

const [counterHeader, ...counts] = linesOf(counter.log.text);
const restarted = (name, lines) =>
  fileOf(name, [counterHeader, ...lines.map((line, row) => line.replace(/^\d+/, row * 600))]);
const [earlier, later] = [counts.slice(0, 3700), counts.slice(3800)];

flow("a pin of the last row is questioned when the last download goes", async (user) => {
  const loggers = { pond: { pins: [{ row: "last", utc: column(counter.truth.text, "utc").at(-1) }] } };
  await user.drop(
    restarted("a.csv", earlier),
    restarted("b.csv", later),
    settingsFile({ ...YEAR, files: joined, loggers }),
  );
  await user.press("Remove b.csv");
  await user.sees("Do your edits still hold for pond?");
  assert.equal(await user.button("Download the corrected file").count(), 0);
  await user.assertAccessible();
  await user.press("Undo removing b.csv");
  await user.button("Download b.csv, corrected").waitFor();

  await user.press("Remove a.csv");
  await user.press("They still hold");
  assert.match(column(await user.corrected(), "utc_time").at(-1), /^2023-05-21/);
});

flow("downloads that do not show their order are put in order, and settings keep it", async (user) => {
  const downloads = [restarted("a.csv", later), restarted("b.csv", earlier)];
  await user.drop(...downloads, settingsFile({ ...YEAR, files: joined }));
  await user.press("Put b.csv before a.csv");
  await user.sees("it is taken to be: b.csv, a.csv");
  await user.assertAccessible();
  const saved = await user.unzip("All as a zip");
  assert.match(column(saved["b.corrected.csv"], "utc_time")[0], /^2023-04-01/);

  await user.press("Start over");
  await user.drop(...downloads, { name: "saved.json", text: saved["sundial-settings.json"] });
  assert.equal((await user.unzip("All as a zip"))["a.corrected.csv"], saved["a.corrected.csv"]);
});
