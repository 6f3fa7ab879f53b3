// Work is never lost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { inFirefox } from "../browser.mjs";
import { byCommand, column, settingsFile, short, simulate } from "../logs.mjs";
import { flow, PAGE } from "../user.mjs";

const ZIP = /^(All|Download all) as a zip/;

flow("the zip opens on a fresh page and in the command, and gives the same downloads", async (user) => {
  const { logs, station, settings, truth } = simulate({
    seed: 5,
    days: 15,
    interval_s: 3600,
    clock: "counter",
    loggers: 3,
    station_years: 0.3,
  });
  // Two of the logs come in a zip of the user's, and one of those is removed.
  const packed = zipSync(Object.fromEntries(logs.slice(1).map(({ name, text }) => [name, strToU8(text)])));
  const known = settingsFile({ ...settings, files: { "station.csv": { role: "reference" } } });
  await user.drop(logs[0], { name: "visit.zip", bytes: Buffer.from(packed) }, station, known);
  await user.press("Remove logger-2.csv");
  await user.press("logger-1");
  await user.pinLastRow(column(truth.text, "utc").at(-1));
  const [verdict, corrected] = [await user.verdict(), await user.corrected()];
  const zip = await user.download(ZIP);

  await user.page.reload();
  await user.drop(zip);
  await user.press("logger-1");
  assert.equal(await user.verdict(), verdict);
  assert.ok((await user.download(ZIP)).bytes.equals(zip.bytes), "the two zips differ");
  assert.equal(await byCommand([zip], `fix ${zip.name}`, "logger-1.corrected.csv"), corrected);

  // Some browsers unpack what they download.
  await user.page.reload();
  const unpacked = Object.entries(unzipSync(zip.bytes));
  await user.drop(...unpacked.map(([name, bytes]) => ({ name, bytes: Buffer.from(bytes) })));
  assert.ok((await user.download(ZIP)).bytes.equals(zip.bytes), "the zip of the unpacked folder differs");
});

flow("a project saved in the first format opens over other work, which Undo brings back", async (user) => {
  await user.drop(short.log, settingsFile(short.settings));
  const before = await user.corrected();
  const bytes = readFileSync(new URL("../../wasm/projects/v1.zip", import.meta.url));
  await user.drop({ name: "v1.zip", bytes });
  await user.button(/^Take back: The last row was at/).waitFor();
  assert.equal(await user.button("Remove logger-1.csv").count(), 0);
  await user.press("Undo adding v1.zip");
  assert.equal(await user.corrected(), before);

  await user.drop({ name: "cut.zip", bytes: bytes.subarray(0, bytes.length / 2) });
  await user.sees("cut.zip is damaged");
  assert.equal(await user.corrected(), before);
});

flow("leaving the page is questioned while there are edits that no download holds", async (user) => {
  const warns = () =>
    user.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await user.drop(short.log, settingsFile(short.settings));
  assert.equal(await warns(), false);
  await user.type("Position", "4.1, 11.6");
  await user.corrected();
  assert.equal(await warns(), true);
  await user.download(ZIP);
  assert.equal(await warns(), false);
  await user.type("Position", "4.2, 11.6");
  await user.press("Undo the position");
  assert.equal(await warns(), false);

  await user.press("Redo the position");
  assert.equal(await warns(), true);
  // A Firefox that is driven never shows the question.
  if (inFirefox) return;
  const asked = user.page.waitForEvent("dialog").then(async (dialog) => {
    await dialog.dismiss();
    return dialog.type();
  });
  await user.page.evaluate((page) => setTimeout(() => location.assign(`${page}?again`)), PAGE);
  assert.equal(await asked, "beforeunload");
  assert.equal(await user.field("Position").inputValue(), "4.2, 11.6");
});

flow("work that has no result yet can be saved, and starting over can be undone", async (user) => {
  await user.drop(short.log);
  await user.type("Position", "4, 11.6");
  await user.press("Find the times");
  const zip = await user.download("Save the work as a zip");
  await user.press("Start over");
  await user.press("Undo starting over");
  await user.sees("Roughly when did the logger run?");
  await user.page.reload();
  await user.drop(zip);
  assert.equal(await user.field("Position").inputValue(), "4, 11.6");
});
