// The headline, the totals, the report and the rows of the corrected file tell one story, on seeded
// simulations with faults and with the user's edits.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { optionsOf, SEEDS } from "./seeds.mjs";
import { holding, rowsOf, simulated, textOf } from "./support.mjs";

const STATUSES = ["kept", "corrected", "uncertain", "unchecked", "none"];
const isoOf = (seconds) => new Date(seconds * 1000).toISOString().replace(".000", "");

function editsOf(seed, truth) {
  const edits = [
    {},
    { output: { max_time_margin_min: 5, max_date_margin_days: 2 } },
    { pins: [{ row: "last", utc: isoOf(truth.at(-1)) }] },
    { choices: [{ segment: 1, start: isoOf(truth[0] + 3 * 86400) }] },
    { choices: [{ segment: 1, keep_clock: true }] },
  ];
  return edits[seed % edits.length];
}

const countsOf = (rows) =>
  Object.fromEntries(
    STATUSES.map((status) => [status, rows.filter((row) => row.time_status === status).length]),
  );

/** What a sentence claims, and what must then be true of the file's rows. */
const CLAIMS = [
  [/No row could be dated/, ({ none }, rows) => none === rows.length],
  [
    /^The clock agrees|^These stamps behave/,
    (counts) => counts.corrected + counts.uncertain + counts.none === 0,
  ],
  [/^The clock could not be checked/, ({ kept }) => kept === 0],
  [/\band are kept\b/, ({ kept }) => kept > 0],
  [/Dated to the day|The date is settled,/, (_, rows) => rows.every((row) => !Number(row.date_margin_days))],
  [/the exact day is open/, (_, rows) => rows.some((row) => Number(row.date_margin_days) > 0)],
  [/of all rows are corrected/, ({ kept, unchecked, none }) => kept + unchecked + none === 0],
];

const STATUS_NAMED = { uncertain: "uncertain", unchecked: "unchecked", "left without a time": "none" };
const COUNTED =
  /(?:Every row|([\d,]+) rows? of [\d,]+) (?:is|are) (uncertain|unchecked|left without a time)/g;

for (const seed of SEEDS) {
  describe(`seed ${seed}`, async () => {
    const { log, truth, settings } = simulated(optionsOf(seed));
    const edits = editsOf(seed, truth);
    const sundial = await holding({ "log.csv": log });
    const { loggers, inputs, problems } = sundial.solve({ ...settings, ...edits });
    assert.deepEqual(problems, []);
    const [{ verdict, segments, rows_by_status }] = loggers;
    const rows = rowsOf(textOf(sundial.correctedFile("log.csv")));
    const counts = countsOf(rows);
    const sentences = [verdict.headline, ...verdict.findings, verdict.certainty];

    test("the totals are those of the file", () => {
      assert.deepEqual(rows_by_status, counts);
      assert.deepEqual(inputs[0].rows_by_status, counts);
      assert.equal(inputs[0].blank_rows, rows.filter((row) => !row.utc_time).length);
    });

    test("each segment has the times of its rows, and margins that cover theirs", () => {
      for (const { segment, first_row, last_row, beta, end, date_margin_days, time_margin_min } of segments) {
        const own = rows.slice(first_row - 1, last_row);
        assert.deepEqual(new Set(own.map((row) => Number(row.segment))), new Set([segment]));
        if (own[0].utc_time) assert.equal(own[0].utc_time, beta);
        if (own.at(-1).utc_time) assert.equal(own.at(-1).utc_time, end);
        for (const row of own) {
          assert.ok(Number(row.date_margin_days) <= (date_margin_days ?? Infinity));
          assert.ok(Number(row.time_margin_min) <= (time_margin_min ?? Infinity) + 0.1);
        }
      }
    });

    test("the verdict's kind and sentences are true of the file", () => {
      if (verdict.kind === "right") assert.equal(counts.corrected + counts.uncertain + counts.none, 0);
      if (counts.corrected > 0) assert.equal(verdict.kind, "fault");
      for (const sentence of sentences) {
        for (const [claim, holds] of CLAIMS)
          if (claim.test(sentence)) assert.ok(holds(counts, rows), sentence);
        for (const [, count, words] of sentence.matchAll(COUNTED))
          assert.equal(
            counts[STATUS_NAMED[words]],
            count ? Number(count.replaceAll(",", "")) : rows.length,
            sentence,
          );
      }
    });
  });
}
