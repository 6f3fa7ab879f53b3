// Files that earlier releases wrote. They are never made again: a new format adds a folder of its own.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { parseSettings, settingsText } from "../../wasm/dist/node.js";
import { corrected, holding, rowsOf, simulated, textOf } from "./support.mjs";

const FIXTURES = new URL("fixtures/", import.meta.url);

/** Every field's path and type, such as "loggers.0.name: string". */
function fieldsOf(value, path = "") {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) =>
    fieldsOf(field, `${path}.${Array.isArray(value) ? "" : key}`),
  );
}

const lacking = (now, then) => fieldsOf(then).filter((field) => !fieldsOf(now).includes(field));
const timesOf = (csv) => rowsOf(csv).map((row) => row.utc_time);

for (const version of readdirSync(FIXTURES)) {
  describe(`the formats of ${version}`, async () => {
    const stored = (name) => readFileSync(new URL(`${version}/${name}`, FIXTURES), "utf8");
    const settings = parseSettings(stored("settings.json"));
    const sundial = await holding({ "log.csv": stored("log.csv") });
    const report = sundial.solve(settings);
    const today = textOf(sundial.correctedFile("log.csv"));
    const then = stored("log.corrected.csv");

    test("its settings give the same times, and save as they opened", () => {
      assert.deepEqual(timesOf(today), timesOf(then));
      assert.deepEqual(parseSettings(settingsText(settings)), settings);
    });

    test("its corrections still apply", () => {
      assert.deepEqual(timesOf(textOf(sundial.apply("log.csv", stored("corrections.csv")))), timesOf(then));
    });

    test("its corrected file has Sundial's own columns replaced", async () => {
      assert.equal(await corrected(then, settings), today);
    });

    test("no field or column has gone", () => {
      assert.deepEqual(lacking(report, JSON.parse(stored("report.json"))), []);
      assert.deepEqual(lacking(rowsOf(today), rowsOf(then)), []);
      assert.deepEqual(lacking(rowsOf(sundial.corrections()), rowsOf(stored("corrections.csv"))), []);
    });

    test("an evaluation has every field that it had", async () => {
      const { texts, settings: made } = simulated({ days: 20, interval_s: 1800, clock: "datetime" });
      const evaluation = (await holding(texts)).evaluate("logger-1.csv", made, {
        lengths_days: [14],
        trials: 1,
      });
      const { format, format_version, ...fields } = JSON.parse(stored("evaluation.json"));
      assert.deepEqual([format, format_version], ["sundial-evaluation", 1]);
      assert.deepEqual(lacking(evaluation, fields), []);
    });
  });
}

test("settings of a later format, of another program or damaged, are refused", () => {
  const later = '{"format": "sundial-settings", "format_version": 999}';
  assert.throws(() => parseSettings(later), { code: "bad_settings", message: /later Sundial/ });
  for (const text of [
    "",
    "null",
    "[]",
    '{"lat": 5}',
    settingsText({ files: 5 }),
    settingsText({ loggers: { a: { pins: [null] } } }),
  ])
    assert.throws(() => parseSettings(text), { code: "bad_settings" });
});
