import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, symlinkSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { workbook } from "./packed.mjs";
import { CLI, corrected, flagsOf, rowsOf, secondsOf, simulated, widestGap, workspace } from "./support.mjs";

const counter = simulated({ days: 30, anchors: 6 });
const site = flagsOf(counter.settings);
const stamped = (fault) => simulated({ clock: "datetime", fault, days: 60, drift_ppm: 0 });

function succeeds(done) {
  assert.equal(done.status, 0, done.stderr);
  return done.stdout;
}

test("fix writes its files, and says how many rows are uncertain", (t) => {
  const { run, read, folder } = workspace(t, {
    "log.csv": counter.log,
    "a.csv": counter.texts["anchors.csv"],
  });
  assert.match(succeeds(run(`fix log.csv ${site} --anchors=a.csv --out out`)), /\b0 uncertain/);
  assert.deepEqual(readdirSync(join(folder, "out")).sort(), [
    "corrections.csv",
    "log.corrected.csv",
    "report.html",
    "report.json",
    "summary.csv",
  ]);
  assert.ok(widestGap(secondsOf(rowsOf(read("out/log.corrected.csv"))), counter.truth) <= 5);
});

test("the command writes the same bytes as the API, over many chunks", async (t) => {
  const { log, settings } = simulated({ days: 20, interval_s: 60 });
  const { run, read } = workspace(t, { "log.csv": log });
  succeeds(run(`fix log.csv ${flagsOf(settings)} --out out`));
  assert.ok(read("out/log.corrected.csv") === (await corrected(log, settings)));
});

test("a workbook gets the times that its text does", (t) => {
  const cells = counter.log
    .trim()
    .split("\n")
    .map((line, row) => line.split(",").map(row ? Number : String));
  const { run, read } = workspace(t, { "a.csv": counter.log, "b.xlsx": workbook({ Log: cells }) });
  succeeds(run(`fix a.csv ${site} --out out`));
  succeeds(run(`fix b.xlsx ${site} --out out`));
  const [text, sheet] = ["a", "b"].map((name) => secondsOf(rowsOf(read(`out/${name}.corrected.csv`))));
  assert.equal(sheet.length, counter.truth.length);
  assert.equal(widestGap(sheet, text), 0);
});

test("saved settings for a log that has been renamed are pointed out", (t) => {
  const { run, report } = workspace(t, { "old.csv": counter.log, "new.csv": counter.log });
  const saving = run(`fix old.csv ${site} --out out --save-settings s.json --for old.csv --lat 40`);
  assert.deepEqual([saving.status, saving.stderr], [0, ""]);
  assert.match(run("fix new.csv --settings s.json --out out").stderr, /"old\.csv", which is not here/);
  assert.deepEqual(report().unused_settings, ["old.csv"]);
});

test("an open date brings the weather link with its privacy note, and may be blanked", (t) => {
  const { log, settings } = simulated({ days: 8, start: "2023-06-17" });
  const { run, read } = workspace(t, { "log.csv": log });
  const said = succeeds(run(`fix log.csv ${flagsOf(settings)} --max-date-margin 0 --out out`));
  assert.match(said, /sends the position[\s\S]*https:\/\/archive-api\.open-meteo\.com/);
  assert.ok(rowsOf(read("out/log.corrected.csv")).every((row) => row.utc_time === ""));
});

test("a wrong call exits 2, names its cause and writes nothing", (t) => {
  const { run, folder } = workspace(t, { "log.csv": counter.log, "empty.csv": "", "other.json": "{}" });
  const calls = {
    "mend log.csv": /no command "mend"/,
    [`fix log.csv ${site}`]: /--out/,
    "fix --out out": /Name the log/,
    "fix log.csv --latitude 3 --out out": /Did you mean --lat\?/,
    "fix log.csv --lat --lon 3 --out out": /--lat needs a value/,
    "fix log.csv --lat 52,5 --lon 3 --out out": /decimal point/,
    "fix log.csv --lat 95 --lon 3 --out out": /latitude.*95/,
    "fix log.csv --lat 50 --out out": /no longitude/,
    "fix log.csv --lat 50 --lon 3 --out out": /year/,
    "fix log.csv --after 2023-02-30 --out out": /YYYY-MM-DD/,
    "fix log.csv --after 2024-01-01 --before 2023-01-01 --out out": /wrong order/,
    "fix log.csv --zone Mars/Gale --out out": /not a time zone/,
    "fix log.csv --pin last=2023-04-01T12:00 --out out": /Z or its offset/,
    "fix log.csv --pin row:999999=2023-04-01T12:00Z --out out": /only \d+ rows/,
    "fix log.csv --settings other.json --out out": /not a Sundial settings file/,
    [`fix log.csv ${site} --for lgo --lat 3 --out out`]: /"lgo" after --for/,
    [`fix log.csv ${site} --out log.csv/out`]: /Cannot write/,
    [`fix missing.csv ${site} --out out`]: /missing\.csv: there is no such file/,
    [`fix empty.csv ${site} --out out`]: /empty/,
    "fix log.csv --settings . --out out": /it is a folder/,
  };
  for (const [line, cause] of Object.entries(calls)) {
    const { status, stderr } = run(line);
    assert.equal(status, 2, line);
    assert.match(stderr, cause, line);
  }
  assert.equal(existsSync(join(folder, "out")), false);
});

test("the usable files are written beside an unusable one", (t) => {
  const { run, report, read } = workspace(t, { "log.csv": counter.log, "notes.csv": "no readings here\n" });
  const { status, stderr } = run(`fix notes.csv missing.csv log.csv ${site} --out out`);
  assert.equal(status, 2);
  assert.match(stderr, /missing\.csv[\s\S]*notes\.csv/);
  assert.deepEqual(
    report().problems.map((problem) => problem.file),
    ["missing.csv", "notes.csv"],
  );
  assert.equal(rowsOf(read("out/log.corrected.csv")).length, counter.truth.length);
});

test("check exits 0 on a right clock, 1 on a fault and 3 where it cannot judge, and writes nothing", (t) => {
  const right = stamped("none");
  const { run, folder } = workspace(t, { "right.csv": right.log, "wrong.csv": stamped("am_pm").log });
  const check = (more) => run(`check ${more} ${flagsOf(right.settings)} --out out`);
  const kept = check("right.csv");
  assert.equal(kept.status, 0);
  assert.equal(kept.stdout.match(/the sun confirms it/g).length, 1);
  assert.equal(check("right.csv --light-column 0 --temperature-column 0").status, 3);
  const wrong = check("wrong.csv --json");
  assert.equal(wrong.status, 1);
  assert.equal(JSON.parse(wrong.stdout).loggers[0].verdict.kind, "fault");
  assert.equal(existsSync(join(folder, "out")), false);
});

test("options become settings, which open again to the same result", (t) => {
  const { texts, settings } = simulated({ days: 20, loggers: 2, station_years: 1 });
  const { run, read, report } = workspace(t, texts);
  const files = "logger-1.csv logger-2.csv station.csv";
  const shared = "--counter-unit 1000ms --deployed 2023-03-02 --tidy --reference station.csv";
  const own = "--for station.csv --utc-offset +00:00 --stamp-rule middle --for logger-2 --leave-out 5-9";
  succeeds(run(`fix ${files} ${flagsOf(settings)} ${shared} ${own} --save-settings s.json --out out`));
  assert.deepEqual(report().settings, {
    ...settings,
    counter_unit_s: 1,
    deployed: "2023-03-02",
    output: { tidy: true },
    files: { "station.csv": { role: "reference", zone: "+00:00", stamp_rule: "middle" } },
    loggers: { "logger-2": { left_out: [{ first_row: 5, last_row: 9 }] } },
  });
  succeeds(run(`fix ${files} --settings s.json --out again`));
  for (const file of ["report.json", "logger-2.corrected.csv"])
    assert.equal(read(`again/${file}`), read(`out/${file}`));
});

test("files of one name get distinct outputs, and may be joined as one logger", (t) => {
  const [header, ...lines] = counter.log.split("\n");
  const { run, report, folder } = workspace(t, { "log.csv": [header, ...lines.slice(0, 1200)].join("\n") });
  mkdirSync(join(folder, "later"));
  writeFileSync(join(folder, "later", "log.csv"), [header, ...lines.slice(1000)].join("\n"));
  succeeds(run(`fix log.csv later/log.csv --logger oak ${site} --out out`));
  assert.deepEqual(
    report().inputs.map((input) => input.output),
    ["log.corrected.csv", "later/log.corrected.csv"],
  );
  assert.deepEqual(
    report().loggers.map(({ name, rows }) => [name, rows]),
    [["oak", counter.truth.length]],
  );
});

test("apply carries a pinned clock to a table that has no light", (t) => {
  const second = counter.log.replace(/^([^,]+),[^,]+/gm, "$1");
  const { run, read } = workspace(t, { "log.csv": counter.log, "second.csv": second });
  succeeds(run("fix log.csv --pin last=2023-04-01T14:00+02:00 --out out"));
  succeeds(run("apply second.csv --corrections out/corrections.csv --out out"));
  const [own, carried] = ["log", "second"].map((name) => rowsOf(read(`out/${name}.corrected.csv`)));
  assert.equal(own.at(-1).utc_time, "2023-04-01T12:00:00Z");
  assert.equal(widestGap(secondsOf(own), secondsOf(carried)), 0);
});

test("an open question stops fix, and its flag answers it", (t) => {
  const hours = Array.from({ length: 12 }, (_, i) => `03/04/2023 ${10 + i}:00,${i}`);
  const { run, read } = workspace(t, { "log.csv": ["time,temperature", ...hours].join("\n") });
  assert.match(succeeds(run("inspect log.csv")), /--date-order dmy/);
  const asked = run("fix log.csv --utc-offset +00:00 --out out");
  assert.equal(asked.status, 2);
  assert.match(asked.stderr, /--date-order/);
  assert.deepEqual(JSON.parse(succeeds(run("inspect log.csv --json --date-order dmy"))).questions, []);
  succeeds(run("fix log.csv --utc-offset +00:00 --date-order dmy --out out"));
  assert.equal(rowsOf(read("out/log.corrected.csv"))[0].utc_time, "2023-04-03T10:00:00Z");
});

test("the call that simulate suggests works, and evaluate draws its plots", (t) => {
  const { run, read } = workspace(t);
  const said = succeeds(
    run("simulate --out made --clock datetime --days 70 --interval 1800 --lat -33.9 --lon=151"),
  );
  succeeds(run(said.match(/Try: sundial (.*)/)[1]));
  const line =
    "evaluate made/logger-1.csv --settings made/settings.json --lengths 20,40 --trials 2 --out out --json";
  const { trials, summary } = JSON.parse(succeeds(run(line)));
  assert.deepEqual([trials.length, summary.length], [8, 4]);
  const answers = trials.filter((trial) => trial.day_error !== null).length;
  assert.equal(read("out/day-error-by-length.svg").match(/<circle/g).length, answers + 2);
});

test("no input is overwritten, even through a link", (t) => {
  const { run, read, folder } = workspace(t, { "log.csv": counter.log, "corrections.csv": counter.log });
  symlinkSync(folder, join(folder, "link"), "junction");
  for (const more of [
    "corrections.csv --out .",
    "corrections.csv --out link",
    "log.csv --out out --save-settings log.csv",
  ]) {
    const { status, stderr } = run(`fix ${site} ${more}`);
    assert.equal(status, 2);
    assert.match(stderr, /would replace the input/);
  }
  assert.deepEqual([read("log.csv"), read("corrections.csv")], [counter.log, counter.log]);
});

test("an interrupted run leaves no half-written output", async (t) => {
  const { log } = simulated({ days: 5, interval_s: 1 });
  const { folder } = workspace(t, { "log.csv": log });
  const out = join(folder, "out");
  mkdirSync(out);
  const args = [
    CLI,
    "fix",
    "log.csv",
    "--pin",
    "first=2023-03-01T00:00Z",
    "--solar-time",
    ...site.split(" "),
    "--out",
    out,
  ];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: "ignore" });
  const watcher = watch(out, () => {
    watcher.close();
    child.kill("SIGINT");
  });
  t.after(() => watcher.close());
  assert.deepEqual(await once(child, "exit"), [null, "SIGINT"]);
  assert.deepEqual(readdirSync(out), []);
});

test("a file of many chunks is hashed whole, and refused if its size changes", (t) => {
  const { log, settings } = simulated({ days: 20, interval_s: 30 });
  assert.ok(log.length > 1.5e6);
  const resize = `const fs = require("node:fs"), { fstatSync } = fs;
    fs.fstatSync = (file) => Object.assign(fstatSync(file), { size: Number(process.env.SIZE) });`;
  const { run, read, report } = workspace(t, { "log.csv": log, "resize.cjs": resize });
  const fixAs = (size) =>
    run(`fix log.csv ${flagsOf(settings)} --out out`, { NODE_OPTIONS: "--require ./resize.cjs", SIZE: size });
  for (const size of [0, 1 << 20, log.length - 1, log.length + 1])
    assert.match(fixAs(size).stderr, /log.csv changed while it was being read/);
  succeeds(fixAs(log.length));
  assert.equal(report().inputs[0].sha256, createHash("sha256").update(log).digest("hex"));
  const readings = (csv) => rowsOf(csv).map((row) => `${row.seconds} ${row.soil_moisture}`);
  assert.deepEqual(readings(read("out/log.corrected.csv")), readings(log));
});

test("long work shows its progress in a terminal, and not in a pipe", (t) => {
  // Each look at this clock finds a second gone, so all work is long.
  const slow = "let seconds = 0; process.uptime = () => ++seconds;";
  const { run } = workspace(t, {
    "log.csv": counter.log,
    "pipe.cjs": slow,
    "terminal.cjs": `${slow} process.stderr.isTTY = true;`,
  });
  const shownIn = (place) =>
    run(`fix log.csv ${flagsOf(counter.settings)} --out ${place}`, {
      NODE_OPTIONS: `--require ./${place}.cjs`,
    }).stderr;
  const shown = shownIn("terminal");
  for (const stage of ["Loading log.csv", "Reading", "Dating", "Writing .*corrected.csv"])
    assert.match(shown, new RegExp(`${stage} \\d+%`));
  assert.ok(shown.endsWith("\r\x1b[K"));
  assert.equal(shownIn("pipe"), "");
});

test("text from a file cannot steer the terminal", (t) => {
  const name = "light\x1b[2J\u009b\u202e";
  const { run } = workspace(t, { "log.csv": counter.log.replace("light_lux", name) });
  const [plain, json] = ["inspect log.csv", "inspect log.csv --json"].map((line) => succeeds(run(line)));
  for (const character of name.match(/[^\w[]/g))
    assert.ok(!plain.includes(character) && !json.includes(character));
  assert.equal(JSON.parse(json).columns[1], name);
});

test("each command has its help", (t) => {
  const { run } = workspace(t);
  const overview = succeeds(run("--help"));
  for (const command of ["fix", "check", "inspect", "apply", "simulate", "evaluate", "page"]) {
    assert.ok(overview.includes(`  ${command} `));
    assert.ok(succeeds(run(`${command} --help`)).startsWith(`Usage: sundial ${command} `));
  }
});
