import assert from "node:assert/strict";
import { test } from "node:test";
import { findZone } from "../../wasm/src/zones.ts";

const changesIn = (name, year) =>
  findZone(name)
    .transitions.map(({ utc_s, offset_s }) => [new Date(utc_s * 1000).toISOString(), offset_s / 3600])
    .filter(([time]) => time.startsWith(year));

test("transitions are found to the second", () => {
  assert.deepEqual(changesIn("Europe/Berlin", 2024), [
    ["2024-03-31T01:00:00.000Z", 2],
    ["2024-10-27T01:00:00.000Z", 1],
  ]);
});

test("offsets may be westward, zero, or not whole hours", () => {
  const offsets = (name) => changesIn(name, 2023).map(([, hours]) => hours);
  assert.deepEqual(offsets("America/St_Johns"), [-2.5, -3.5]);
  assert.deepEqual(offsets("Europe/London"), [1, 0]);
  assert.deepEqual(offsets("Australia/Lord_Howe"), [10.5, 11]);
});

test("a summer time of one week is not stepped over", () => {
  assert.equal(changesIn("America/Recife", "2000-10").length, 2);
});

test("an unknown name gives nothing", () => {
  assert.equal(findZone("Europe/Atlantis"), null);
});
