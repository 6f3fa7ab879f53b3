// Files and settings that change under a result.
import assert from "node:assert/strict";
import { column, linesOf, SITE, settingsFile, simulate, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

const fileOf = (name, lines) => ({ name, text: lines.join("\n") });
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
