// A season's folder, through the command.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { zipSync } from "fflate";
import { holding, rowsOf, textOf, workspace } from "./support.mjs";

const MAY_17 = Date.UTC(2024, 4, 17);
const hours = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
const instant = (hour) => new Date(MAY_17 + hour * 3600e3).toISOString().replace(".000", "");
const celsius = (hour) => 10 + hour / 4;

/** A HOBO export of these hours, counted in UTC from 17 May 2024. */
function hobo(first, end, { zone = 1, serial = 1234567, unit = "C", value = celsius } = {}) {
  const rows = hours(first, end).map(
    (hour, row) =>
      `${row + 1},${instant(hour + zone)
        .slice(0, 19)
        .replace("T", " ")},${value(hour)}\n`,
  );
  return `"#","Date Time, GMT+0${zone}:00","Temp, °${unit} (LGR S/N: ${serial}, SEN S/N: ${serial})"\n${rows.join("")}`;
}

const SEASON = {
  "season/oak/a.csv": hobo(0, 20),
  "season/oak/b.csv": hobo(10, 30, { zone: 2, serial: 7654321 }),
  "season/elm/a.csv": hobo(0, 12, { serial: 1111111 }),
  "season/elm/photo.JPG": "not read",
  "season/notes.txt": "Changed the battery.\nSaw a deer.\n",
  "season/plots.csv": "habitat,Plot,Latitude,Longitude\nwood,oak,50,10\nhedge,elm,51,11\nbog,ash,52,12\n",
};
const MERGE = "fix season --logger-from folder --merge --out out";

test("a folder gives one series for each logger, with each moment once", (t) => {
  const { run, read, report } = workspace(t, SEASON);
  const { status, stdout, stderr } = run(MERGE);
  assert.equal(status, 0, stderr);
  assert.match(stdout, /^3 logs of 2 loggers/);
  assert.match(stdout, /No logger matches 1 row of the sites table: ash/);
  assert.match(stdout, /Passed over as no logs: notes.txt and elm\/photo.JPG/);
  assert.equal(rowsOf(read("out/elm/a.corrected.csv")).length, 12);
  assert.deepEqual(
    rowsOf(read("out/merged/oak.csv")).map((row) => [row.utc_time, row.source_file, Number(row["Temp, °C"])]),
    hours(0, 30).map((hour) => [instant(hour), hour < 20 ? "oak/a.csv" : "oak/b.csv", celsius(hour)]),
  );
  assert.deepEqual(
    rowsOf(read("out/merged.csv")).map((row) => row.logger),
    [...Array(12).fill("elm"), ...Array(30).fill("oak")],
  );
  assert.deepEqual(
    report().loggers.map(({ lat }) => lat),
    [51, 50],
  );
  assert.deepEqual(report().merged, ["merged/elm.csv", "merged/oak.csv", "merged.csv"]);
  assert.match(read("out/report.html"), /<a href="#logger-\d">oak<\/a>/);
});

test("the summary has a row for every file, and a bad file costs the others nothing", (t) => {
  const { run, read } = workspace(t, {
    ...SEASON,
    "season/elm/b.csv.gz": Uint8Array.of(0x1f, 0x8b, 8, 0, 1),
  });
  assert.equal(run(MERGE).status, 2);
  const summary = Object.fromEntries(rowsOf(read("out/summary.csv")).map((row) => [row.file, row]));
  assert.equal(Object.keys(summary).length, 7);
  const { logger, utc_start, utc_end, rows, merged_file } = summary["oak/b.csv"];
  assert.deepEqual(
    [logger, utc_start, utc_end, rows, merged_file],
    ["oak", instant(10), instant(29), "20", "merged/oak.csv"],
  );
  assert.deepEqual(
    ["elm/b.csv.gz", "notes.txt", "plots.csv"].map((file) => summary[file].outcome),
    ["unusable", "passed over", "sites"],
  );
});

test("readings that disagree are reported and kept, and rounding is no disagreement", (t) => {
  const value = (hour) => (hour === 15 ? 99 : celsius(hour).toFixed(1));
  const { run, read } = workspace(t, { ...SEASON, "season/oak/b.csv": hobo(10, 30, { value }) });
  assert.match(run(MERGE).stdout, /disagree on the readings of 1 moment/);
  const merged = rowsOf(read("out/merged/oak.csv"));
  assert.equal(merged.length, 30);
  assert.deepEqual(
    merged.filter((row) => row.conflict === "TRUE").map((row) => row.utc_time),
    [instant(15)],
  );
  assert.deepEqual(
    rowsOf(read("out/conflicts.csv")).map((row) => [row.source_file, row.source_row, row["Temp, °C"]]),
    [
      ["oak/a.csv", "16", "13.75"],
      ["oak/b.csv", "6", "99"],
    ],
  );
});

test("two loggers in one folder keep their clocks, and lose no reading", (t) => {
  const { run, read } = workspace(t, {
    "season/oak/a.csv": hobo(0, 40),
    "season/oak/b.csv": hobo(0, 40, { value: (hour) => 50 - hour / 8 }),
  });
  assert.match(run(MERGE).stdout, /cover the same days with different readings/);
  assert.deepEqual(
    rowsOf(read("out/merged/oak.csv")).map((row) => row.utc_time),
    hours(0, 40).map(instant),
  );
  assert.equal(rowsOf(read("out/conflicts.csv")).length, 80);
});

test("a unit that changes gets a column of its own", (t) => {
  const level = (unit, day) =>
    `Serial_number:\n2020431\nLEVEL\nUNIT: ${unit}\nTEMPERATURE\nUNIT: °C\nDate,Time,ms,LEVEL,TEMPERATURE\n` +
    `6/${day}/2021,11:00:00 am,0,64.05,10.125\n6/${day}/2021,11:15:00 am,0,64.04,10.387\n`;
  const { run, read } = workspace(t, {
    ...SEASON,
    "season/oak/b.csv": hobo(10, 30, { unit: "F", value: (hour) => (32 + 1.8 * celsius(hour)).toFixed(2) }),
    "season/ash/1.csv": level("kPa", 14),
    "season/ash/2.csv": level("m", 15),
  });
  assert.match(run(`${MERGE} --utc-offset +01:00`).stdout, /Units or names change/);
  assert.match(
    read("out/report.html").replaceAll("&#34;", '"'),
    /separate columns for "Temp, °C", "Temp, °F"/,
  );
  const oak = rowsOf(read("out/merged/oak.csv"));
  assert.deepEqual(
    [0, 10, 20].map((row) => [oak[row]["Temp, °C"], oak[row]["Temp, °F"]]),
    [
      ["10", ""],
      ["12.5", "54.50"],
      ["", "59.00"],
    ],
  );
  assert.deepEqual(
    rowsOf(read("out/merged/ash.csv")).map((row) => row["LEVEL (m)"]),
    ["", "", "64.05", "64.04"],
  );
});

test("a pattern joins downloads whatever their case, and a wrong one is explained", async () => {
  const sundial = await holding({
    "may/Oak_1.csv": hobo(0, 10),
    "june/OAK_2.csv": hobo(20, 30, { serial: 7654321 }),
    "may/elm_1.csv": hobo(0, 10, { serial: 1111111 }),
  });
  assert.deepEqual(sundial.grouping({ logger_from: "^([a-z]+)_" }), [
    { logger: "Oak", files: ["may/Oak_1.csv", "june/OAK_2.csv"] },
    { logger: "elm", files: ["may/elm_1.csv"] },
  ]);
  assert.throws(() => sundial.solve({ logger_from: "(" }), { code: "bad_settings" });
});

test("a long table is merged by logger, with its text kept as text", async () => {
  const rows = hours(0, 30).flatMap((hour) =>
    ["a", "b"].map((name) => `${instant(hour)},${name},${celsius(hour)},"=1,\n""x"""`),
  );
  const sundial = await holding({ "<b>.csv": `time,logger,temp,note\n${rows.join("\n")}\n` });
  const report = sundial.solve({ output: { merge: true } });
  const merged = rowsOf(textOf(sundial.mergedFile("merged/b.csv")));
  assert.deepEqual(
    merged.map((row) => row.source_row),
    hours(0, 30).map((hour) => String(2 * hour + 2)),
  );
  assert.equal(merged[0].note, `'=1,\n"x"`);
  assert.doesNotMatch(sundial.reportHtml(report), /<b>/);
});

test("a question is asked once for all the files that share it", (t) => {
  const day = (date) => `time,temp\n${date} 10:00,1.5\n${date} 11:00,2.5\n`;
  const { run } = workspace(t, {
    "in/a.csv": day("04/05/2024"),
    "in/b.csv": day("06/05/2024"),
    "in/c.csv": day("07/05/2024"),
  });
  const { stderr } = run("fix in --utc-offset +01:00 --out out");
  assert.equal(stderr.match(/Which day/g).length, 1);
  assert.match(stderr, /The same holds for b.csv and c.csv/);
  assert.equal(run("fix in --utc-offset +01:00 --date-order dmy --out out").status, 0);
});

test("a second run does not read the first one's output, and replaces only that", (t) => {
  const { run, read, folder } = workspace(t, SEASON);
  symlinkSync(join(folder, "season"), join(folder, "season/oak/loop"));
  const again = "fix season --logger-from folder --merge --out season";
  assert.equal(run(again).status, 0);
  const first = read("season/merged.csv");
  assert.equal(run(again).status, 0);
  assert.equal(read("season/merged.csv"), first);
  for (const name of ["report.json", "summary.csv", "report.html", "merged/oak.csv"]) {
    const own = readFileSync(join(folder, "season", name));
    writeFileSync(join(folder, "season", name), "mine");
    assert.match(run(again).stderr, /would replace/, name);
    assert.equal(read(`season/${name}`), "mine");
    writeFileSync(join(folder, "season", name), own);
  }
});

test("a zip is read as its folder is, and writes nothing outside the output", (t) => {
  const members = Object.entries(SEASON).map(([path, text]) => [
    path.replace("season/", ""),
    Buffer.from(text),
  ]);
  const zip = zipSync({ ...Object.fromEntries(members), "../../up/x.csv": Buffer.from(hobo(0, 30)) });
  const { run, read, folder } = workspace(t, { ...SEASON, "season.zip": zip });
  run(MERGE);
  run("fix season.zip --logger-from folder --merge --out deep/er/zipped");
  assert.equal(read("deep/er/zipped/merged/oak.csv"), read("out/merged/oak.csv"));
  assert.deepEqual(readdirSync(join(folder, "deep")), ["er"]);
  assert.equal(rowsOf(read("deep/er/zipped/x.corrected.csv")).length, 30);
});

test("--for a folder reaches all of its logs", (t) => {
  const { run, read } = workspace(t, SEASON);
  run(`${MERGE} --for season/elm --utc-offset +03:00`);
  assert.equal(rowsOf(read("out/merged/elm.csv"))[0].utc_time, instant(-2));
  assert.equal(rowsOf(read("out/merged/oak.csv"))[0].utc_time, instant(0));
});

test("the summary and the merged files keep the columns of their first release", (t) => {
  const { run, read } = workspace(t, SEASON);
  run(MERGE);
  for (const name of ["summary.csv", "merged.csv"]) {
    const stored = readFileSync(new URL(`merged-v1/${name}`, import.meta.url), "utf8");
    const [then, now] = [stored, read(`out/${name}`)].map((text) => Object.keys(rowsOf(text)[0]));
    assert.deepEqual(
      then.filter((column) => !now.includes(column)),
      [],
    );
    // What that release wrote is still known as Sundial's, and so may be replaced.
    assert.equal(workspace(t, { ...SEASON, [`out/${name}`]: stored }).run(MERGE).status, 0);
  }
});
