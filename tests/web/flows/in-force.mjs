// What is listed is what is applied.
import assert from "node:assert/strict";
import {
  assertTrueTimes,
  column,
  fileOf,
  linesOf,
  SITE,
  settingsFile,
  short,
  simulate,
  wrongZone,
} from "../logs.mjs";
import { flow } from "../user.mjs";

const DAY_MS = 86400e3;
const FIRST_DAY = /^Know the first day/;
const edits = (user) => user.page.getByRole("list", { name: "Your edits" }).getByRole("listitem");

/** The edit is either borne out by the file, or is said not to be in force. */
async function assertListedAs(user, text, inForce) {
  const listed = await edits(user).filter({ hasText: text }).innerText();
  assert.equal(!listed.includes("Not in force"), inForce, listed);
}

flow("of a chosen date and a pin that disagree, the one that loses says so", async (user) => {
  await user.drop(short.log, settingsFile(short.settings));
  await user.type(FIRST_DAY, "2023-08-01");
  await user.press("Use this date");
  const lastTime = column(short.truth.text, "utc").at(-1);
  await user.pinLastRow(lastTime);
  const times = column(await user.corrected(), "utc_time");
  await assertListedAs(user, "Segment 1 begins", times[0].startsWith("2023-08-01"));
  await assertListedAs(
    user,
    "The last row",
    Math.abs(Date.parse(times.at(-1)) - Date.parse(lastTime)) < 900e3,
  );
  assert.match(await user.verdict(), /Not in force/);
  assert.match((await user.download("Report")).text, /Not in force/);
  await user.assertAccessible();
});

flow("a first day outside the logger's dates is shown as not in force", async (user) => {
  await user.drop(short.log, settingsFile(short.settings));
  await user.type(FIRST_DAY, "2020-08-01");
  await user.press("Use this date");
  await assertListedAs(
    user,
    "Segment 1 begins",
    column(await user.corrected(), "utc_time")[0].startsWith("2020"),
  );
});

flow("keeping a clock that was never set is applied, or shown as not in force", async (user) => {
  const unset = { ...wrongZone.log, text: wrongZone.log.text.replaceAll("2023-", "2000-") };
  await user.drop(unset, settingsFile(wrongZone.settings));
  await user.press("Keep the logger's own clock");
  await assertListedAs(
    user,
    "keeps the logger's",
    column(await user.corrected(), "utc_time")[0].startsWith("2000"),
  );
});

flow("edits that a settings file makes for one file are listed", async (user) => {
  const pins = [{ row: "last", utc: column(short.truth.text, "utc").at(-1) }];
  await user.drop(short.log, settingsFile({ ...short.settings, loggers: { [short.log.name]: { pins } } }));
  await user.press(/^Take back: logger-1.csv: The last row/);
  assert.doesNotMatch(column(await user.corrected(), "time_source")[0], /user/);
});

flow("a typed first day is the day at the site", async (user) => {
  // A morning in Fiji, twelve hours east, is the evening before in UTC.
  const fiji = simulate({ seed: 3, lat: -17.8, lon: 178, start: "2023-06-10", days: 20, clock: "counter" });
  const [header, ...rows] = linesOf(fiji.log.text);
  const from = column(fiji.truth.text, "utc").findIndex((time) => time.includes("T20:"));
  await user.drop(fileOf("fiji.csv", [header, ...rows.slice(from)]), settingsFile(fiji.settings));
  await user.type(FIRST_DAY, "2023-06-15");
  await user.press("Use this date");
  const startMs = Date.parse(column(await user.corrected(), "utc_time")[0]);
  assert.equal(new Date(startMs + DAY_MS / 2).toISOString().slice(0, 10), "2023-06-15");
  await assertListedAs(user, "Segment 1 begins on 15 Jun 2023", true);
});

const [header, ...rows] = linesOf(wrongZone.log.text);
const halves = [
  fileOf("a.csv", [header, ...rows.slice(0, 4000)]),
  fileOf("b.csv", [header, ...rows.slice(4000)]),
];

async function nameLogger(user, file, logger) {
  await user.press(`Columns of ${file}`);
  await user.type("Logger", logger);
  await user.press("Done");
}

flow("loggers keep their zones when they are joined, and parted again", async (user) => {
  const loggers = { a: { zone: "+01:00" }, b: { zone: "+01:00" } };
  await user.drop(...halves, settingsFile({ ...SITE, loggers }));
  for (const file of ["a.csv", "b.csv"]) await nameLogger(user, file, "pond");
  assert.match(await user.verdict(), /The time zone is wrong/);
  await nameLogger(user, "b.csv", "");
  for (const logger of ["pond", "b"]) {
    await user.press(logger);
    assert.match(await user.verdict(), /The time zone is wrong/);
  }
  assert.equal(await user.page.getByText("were not used").count(), 0);
});

flow("Undo restores the order of downloads", async (user) => {
  const [names, ...counts] = linesOf(short.log.text);
  const restarted = (name, lines) =>
    fileOf(name, [names, ...lines.map((line, row) => line.replace(/^\d+/, row * 600))]);
  const files = { "a.csv": { logger: "pond" }, "b.csv": { logger: "pond" } };
  const downloads = [restarted("a.csv", counts.slice(1500)), restarted("b.csv", counts.slice(0, 1400))];
  await user.drop(...downloads, settingsFile({ ...short.settings, files }));
  const before = (await user.download("Download a.csv, corrected")).text;
  await user.press("Put b.csv before a.csv");
  await user.press(/^Undo/);
  await user.sees("it is taken to be: a.csv, b.csv");
  assert.equal((await user.download("Download a.csv, corrected")).text, before);
});

flow("one site's position and edits are not used silently for another's logs", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  await user.press("Keep the logger's own clock");
  await user.press("Remove logger-1.csv");
  await user.drop(wrongZone.log);
  await user.sees("Where was the logger");
  await user.press("Use it for these logs too");
  assertTrueTimes(await user.corrected(), wrongZone.truth, 0);

  await user.drop({ ...short.log, name: "elsewhere.csv" });
  await user.sees("Is this the same site?");
  await user.assertAccessible();
  await user.press("Remove logger-1.csv");
  await user.sees("Where was the logger");
});

const fleet = simulate({
  seed: 8,
  start: "2023-04-01",
  days: 20,
  clock: "counter",
  loggers: 2,
  station_years: 0.5,
});

flow("in a fleet, a mistyped pin leaves its logger on show, with the way back", async (user) => {
  await user.drop(...fleet.logs, settingsFile({ ...fleet.settings, files: {} }));
  await user.press("logger-2");
  await user.unfold("Pin a time that you know");
  await user.choose("I know the time of", "A reading of the logger's clock");
  await user.field("The clock read").fill("noon");
  await user.pinLastRow("2023-04-21T12:00:00Z");
  assert.equal(await user.page.getByRole("region", { name: "Verdict" }).count(), 0);
  await user.sees("No result for logger-2");
  await user.assertAccessible();
  await user.press(/^Take back/);
  assert.match(await user.verdict(), /logger-2/);
});

flow("a weather station is not taken for a log without a word", async (user) => {
  await user.drop(fleet.log, fleet.station, settingsFile({ ...fleet.settings, files: {} }));
  await user.sees("Is station.csv from a weather station?");
  await user.press("Yes, trust its times");
  assert.match(column(await user.corrected(), "time_source")[0], /reference/);
});

flow("a record of daily rain does not become the log when the log goes", async (user) => {
  await user.drop(fleet.log, fleet.rain, settingsFile({ ...fleet.settings, files: {} }));
  await user.press("Remove logger-1.csv");
  await user.sees("Now add the log");
  assert.equal(await user.button("Download the corrected file").count(), 0);
});

const CARRY = /^Correct another file/;
const withSerial = (name, serial) => fileOf(name, [`Serial number: ${serial}`, header, ...rows]);

flow("each file that is corrected from a clock is accounted for", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  await user.unfold("More downloads and options");
  await user.saved(() =>
    user.pick(CARRY, fileOf("notes.txt", ["no data here"]), { ...wrongZone.log, name: "b.csv" }),
  );
  await user.sees("Saved b.corrected.csv");
  await user.sees("notes.txt was not corrected");
});

flow("a file of another logger is not corrected from the clock on show", async (user) => {
  await user.drop(withSerial("a.csv", 111111), withSerial("b.csv", 222222), settingsFile(wrongZone.settings));
  await user.press("a");
  await user.unfold("More downloads and options");
  await user.pick(CARRY, withSerial("second.csv", 222222));
  await user.sees("Its serial number is 222222");
  await user.press("b");
  assert.equal(await user.page.getByText("second.csv").count(), 0);
});

flow("the count of rows left blank is that of the downloaded file", async (user) => {
  const { log, truth } = simulate({ seed: 2, days: 100, interval_s: 3600, clock: "counter" });
  await user.drop(log, settingsFile({ pins: [{ row: "first", utc: column(truth.text, "utc")[0] }] }));
  await user.unfold("More downloads and options");
  await user.type("Blank times with a time margin over (minutes)", "10");
  const blank = column(await user.corrected(), "utc_time").filter((time) => !time).length;
  assert.ok(blank > 0);
  assert.ok((await user.verdict()).includes(`${blank.toLocaleString("en")} of`));
});

flow("a zone that a file's header overrules is said not to be used", async (user) => {
  const stated = fileOf("log.csv", [header.replace("timestamp", "timestamp (UTC+01:00)"), ...rows]);
  await user.drop(stated, settingsFile(SITE));
  await user.type("Zone the clock was meant to keep", "-02:00");
  await user.sees("This zone is not used for log.csv");
  await user.press("Use it there too");
  assert.equal(column(await user.corrected(), "time_status")[2000], "kept");
});

flow("a logger keeps its zone when the download that it is named after is removed", async (user) => {
  const downloads = halves.map(({ name, text }) => ({ name, text: `Serial number: 111111\n${text}` }));
  await user.drop(...downloads, settingsFile({ ...SITE, loggers: { a: { zone: "+01:00" } } }));
  await user.press("Remove a.csv");
  assert.match(await user.verdict(), /The time zone is wrong/);
});
