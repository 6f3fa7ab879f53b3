// Downloads that were pasted into one file and overlap. Row numbers are those of that file.
import assert from "node:assert/strict";
import { test } from "node:test";
import { corrected, holding, rowsOf, secondsOf, simulated, textOf, widestGap } from "./support.mjs";

const SITE = { seed: 4, lat: 48, lon: 11, start: "2023-03-01", days: 60, drift_ppm: 0 };
const stamped = simulated({ ...SITE, clock: "datetime", reboots: 0 });
const counter = simulated({ ...SITE, clock: "counter", reboots: 2 });

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const timesOf = async (log, settings) => secondsOf(rowsOf(await corrected(log, settings)));
const iso = (seconds) => new Date(seconds * 1000).toISOString().replace(".000", "");

/** The log with its rows in this order. */
function pasted(log, order) {
  const [header, ...lines] = log.trimEnd().split("\n");
  return [header, ...order.map((row) => lines[row]), ""].join("\n");
}

const overlapping = ({ truth }) => [...range(0, 300), ...range(100, truth.length)];

async function solved(log, settings) {
  const sundial = await holding({ "log.csv": log });
  return { sundial, logger: sundial.solve(settings).loggers[0] };
}

test("a pin lands on the row that the file lists", async () => {
  const order = [...overlapping(stamped), ...range(50, 90)];
  const log = pasted(stamped.log, order);
  const newestFirst = pasted(stamped.log, order.toReversed());
  for (const row of [150, 350, 2000, order.length, "last"]) {
    const index = (row === "last" ? order.length : row) - 1;
    const utc_s = stamped.truth[order[index]] + 180;
    const settings = { zone: stamped.settings.zone, pins: [{ row, utc: iso(utc_s), mode: "shift" }] };
    assert.equal((await timesOf(log, settings))[index], utc_s, `row ${row}`);
    assert.equal((await timesOf(newestFirst, settings)).at(-1 - index), utc_s, `row ${row}, newest first`);
  }
});

test("a pin counts the rows of its own logger in a long table", async () => {
  const order = overlapping(stamped);
  const [header, ...lines] = pasted(stamped.log, order).trimEnd().split("\n");
  const named = lines.flatMap((line) => [`ash,${line}`, `oak,${line}`]);
  const utc_s = stamped.truth[order[999]] + 180;
  const times = await timesOf([`logger,${header}`, ...named, ""].join("\n"), {
    ...stamped.settings,
    loggers: { oak: { pins: [{ row: 1000, utc: iso(utc_s), mode: "shift" }] } },
  });
  assert.equal(times.length, named.length);
  assert.equal(times[1999], utc_s);
});

test("the stretch that is left out is the one that the file lists", async () => {
  const order = overlapping(counter);
  const leaving = (first_row, last_row) => ({ ...counter.settings, left_out: [{ first_row, last_row }] });
  const plain = await timesOf(counter.log, leaving(151, 900));
  assert.notEqual(widestGap(plain, await timesOf(counter.log, leaving(351, 1100))), 0);
  const expected = order.map((row) => plain[row]);
  for (const first of [151, 351]) {
    assert.equal(widestGap(await timesOf(pasted(counter.log, order), leaving(first, 1100)), expected), 0);
  }
});

test("the report, its sentences, the plots and the corrections name the file's rows", async () => {
  const order = overlapping(counter);
  const log = pasted(counter.log, order);
  const plain = await solved(counter.log, counter.settings);
  const { sundial, logger } = await solved(log, counter.settings);
  const starts = plain.logger.segments.map(({ first_row }) => order.indexOf(first_row - 1) + 1);
  const [, second, third] = starts.map((row) => row.toLocaleString("en"));

  assert.deepEqual(
    logger.segments.map(({ first_row }) => first_row),
    starts,
  );
  assert.equal(logger.segments.at(-1).last_row, order.length);
  assert.match(logger.verdict.findings.join(" "), new RegExp(`at rows ${second} and ${third}\\.`));
  assert.match(logger.segments[1].faults[0].message, new RegExp(`at row ${second}:`));
  assert.equal(sundial.loggerPlots(logger.name).clock.row.at(-1), order.length);

  const corrections = sundial.corrections();
  assert.equal(rowsOf(corrections).at(-1).last_row, String(order.length));
  const times = secondsOf(rowsOf(textOf(sundial.correctedFile("log.csv"))));
  const applied = sundial.apply("log.csv", corrections);
  assert.ok(widestGap(secondsOf(rowsOf(textOf(applied))), times) <= 1);
});

test("a second correction gives every row back with its time", async () => {
  const order = overlapping(counter);
  const once = await corrected(pasted(counter.log, order), counter.settings);
  assert.equal(rowsOf(once).length, order.length);
  assert.equal(widestGap(await timesOf(once, counter.settings), secondsOf(rowsOf(once))), 0);
});

test("a count of reboots that goes back with the overlap starts no segment", async () => {
  let boots = 0;
  let previous = 0;
  const log = counter.log.replace("\n", ",boot\n").replace(/^(\d+),.*/gm, (line, count) => {
    if (Number(count) < previous) boots++;
    previous = Number(count);
    return `${line},${boots}`;
  });
  const rows = counter.truth.length;
  const order = [...range(0, rows - 50), ...range(100, rows)];
  const plain = await timesOf(log, counter.settings);
  assert.equal(boots, 2);
  const expected = order.map((row) => plain[row]);
  assert.equal(widestGap(await timesOf(pasted(log, order), counter.settings), expected), 0);
});

test("a list of bad stamps names the file's rows, and counts the rest", async () => {
  const lines = pasted(stamped.log, overlapping(stamped)).split("\n");
  const spoilt = lines.map((line, row) => (row > 2000 && row <= 2400 ? line.replace(/^[^,]*/, "") : line));
  const { logger } = await solved(spoilt.join("\n"), stamped.settings);
  assert.match(logger.verdict.findings.join(" "), /of rows 2,001, 2,002, 2,003 and 397 more /);
});
