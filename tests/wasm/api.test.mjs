import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createSundial as createAsInBrowser } from "../../wasm/dist/index.js";
import { createSundial, SundialError } from "../../wasm/dist/node.js";
import { corrected, holding, rowsOf, secondsOf, simulated, textOf, widestGap } from "./support.mjs";

const made = simulated({ days: 40, anchors: 8 });
const withAnchors = { ...made.settings, files: { "anchors.csv": { role: "anchors" } } };
const anchored = () => holding({ "log.csv": made.log, "anchors.csv": made.texts["anchors.csv"] });
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

test("anchors give the true times under either method", async () => {
  const sundial = await anchored();
  for (const method of ["best", "paper"]) {
    assert.equal(sundial.solve({ ...withAnchors, method }).method, method);
    assert.ok(widestGap(secondsOf(rowsOf(textOf(sundial.correctedFile("log.csv")))), made.truth) <= 5);
  }
});

test("the report has the hash of each file as it was given, in Node and in a browser", async () => {
  const packed = gzipSync(made.log);
  const wasm = readFileSync(new URL("../../wasm/dist/sundial.wasm", import.meta.url));
  for (const sundial of [await createSundial(), await createAsInBrowser({ wasm })]) {
    assert.deepEqual(await sundial.addFile("log.csv.gz", packed), ["log.csv"]);
    const [{ file, sha256: hash, bytes, rows }] = sundial.solve(made.settings).inputs;
    assert.deepEqual(
      [file, hash, bytes, rows],
      ["log.csv.gz", sha256(packed), packed.length, made.truth.length],
    );
  }
});

test("files may come in pieces, at once, and under one name", async () => {
  const bytes = Buffer.from(made.log);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 999) yield bytes.subarray(at, at + 999);
  }
  const sundial = await createSundial();
  const add = (size) => sundial.addFile("log.csv", { size, chunks: pieces() });
  assert.deepEqual(await Promise.all([add(bytes.length), add(bytes.length)]), [["log.csv"], ["log-2.csv"]]);
  for (const size of [bytes.length - 1, bytes.length + 1])
    await assert.rejects(add(size), { code: "file_changed" });
  for (const content of [made.log, new ArrayBuffer(8), undefined])
    await assert.rejects(sundial.addFile("log.csv", content), {
      name: "TypeError",
      message: /as a Uint8Array/,
    });
  assert.deepEqual(sundial.inspect("log-2.csv").rows, made.truth.length);
  sundial.removeFile("log.csv");
  assert.deepEqual(
    sundial.solve(made.settings).inputs.map((input) => input.sha256),
    [sha256(bytes)],
  );
});

test("a file that is being read keeps its solution through another solve", async () => {
  const sundial = await anchored();
  sundial.solve(withAnchors);
  const expected = textOf(sundial.correctedFile("log.csv"));
  const chunks = sundial.correctedFile("log.csv");
  sundial.removeFile("log.csv");
  sundial.solve({});
  assert.equal(textOf(chunks), expected);
});

test("plots and pictures cross as typed arrays, and progress is told", async () => {
  const sundial = await anchored();
  const shares = [];
  sundial.solve(withAnchors, (_, done) => shares.push(done));
  assert.ok(shares.length > 0 && shares.every((done) => done >= 0 && done <= 1));
  assert.ok(sundial.loggerPlots("log").clock.row instanceof Float64Array);
  assert.equal(sundial.segmentPlots("log", 1).anchors.kept.length, 8);
  assert.ok(sundial.lightPlots("log", 1, 0, 3).light.raw.length > 100);
  for (const image of [sundial.rawImage("log.csv"), sundial.loggerImage("log", "after")]) {
    assert.equal(image.pixels.length, image.width * image.height);
    assert.equal(image.quantity, "light");
  }
});

test("a named zone gives local times that follow daylight saving", async () => {
  const pins = [{ row: "first", utc: "2023-03-01T17:00:00Z" }];
  const rows = rowsOf(await corrected(made.log, { zone: "America/New_York", pins }));
  const hoursAhead = (row) =>
    (Date.parse(`${row.local_time.replace(" ", "T")}Z`) - Date.parse(row.utc_time)) / 3.6e6;
  assert.deepEqual([hoursAhead(rows[0]), hoursAhead(rows.at(-1))], [-5, -4]);
});

test("a choice for a segment that is not there is not passed over in silence", async () => {
  const { loggers } = (await anchored()).solve({
    ...withAnchors,
    choices: [{ segment: 2, keep_clock: true }],
  });
  assert.ok(loggers[0].notices.some(({ code }) => code === "no_such_segment"));
});

test("mistakes are SundialErrors, after which the work goes on", async () => {
  const sundial = await anchored();
  const refused = (code, call) =>
    assert.throws(call, (error) => error instanceof SundialError && error.code === code);
  refused("not_solved", () => sundial.corrections());
  refused("no_such_file", () => sundial.inspect("other.csv"));
  refused("bad_settings", () => sundial.solve({ lat: Number.NaN, lon: 0 }));
  refused("bad_zone", () => sundial.solve({ zone: "BST" }));
  assert.deepEqual(sundial.solve(withAnchors).problems, []);
  refused("no_such_logger", () => sundial.loggerPlots("other"));
  refused("no_such_segment", () => sundial.segmentPlots("log", 2));
  refused("no_such_file", () => sundial.correctedFile("anchors.csv"));
});

test("running out of memory is a message, after which the work goes on", async (t) => {
  const sundial = await anchored();
  const grow = t.mock.method(WebAssembly.Memory.prototype, "grow", () => {
    throw new RangeError("Unable to grow");
  });
  await assert.rejects(sundial.addFile("big.csv", new Uint8Array(1e8)), { code: "out_of_memory" });
  assert.throws(() => sundial.simulate({ days: 3650, interval_s: 30 }), {
    code: "out_of_memory",
    message: /memory/,
  });
  grow.mock.restore();
  assert.equal(sundial.solve(withAnchors).loggers.length, 1);
});
