// Projects that the page saved. Those in projects/ are never made again: a new format adds one of its own.
// Their report.html, which is large and is not read, was taken out.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { openProject, projectEntries } from "../../wasm/src/project.ts";
import { rowsOf, secondsOf, widestGap, workspace } from "./support.mjs";

const PROJECTS = new URL("projects/", import.meta.url);
const INDEX = "sundial-project.json";
const first = unzipSync(readFileSync(new URL("v1.zip", PROJECTS)));
const entriesOf = (files) =>
  Object.entries(files).map(([path, bytes]) => ({ path, read: async () => bytes }));

for (const name of readdirSync(PROJECTS)) {
  test(`the command solves ${name} with its own files and edits`, (t) => {
    const bytes = readFileSync(new URL(name, PROJECTS));
    const { run, read, report } = workspace(t, { [name]: bytes });
    assert.equal(run(`fix ${name} --out out`).status, 0);
    const saved = unzipSync(bytes);
    const then = JSON.parse(strFromU8(saved["report.json"]));
    const inputsOf = ({ inputs }) => inputs.map(({ name, file, sha256 }) => [name, file, sha256]);
    assert.deepEqual(inputsOf(report()), inputsOf(then));
    assert.deepEqual(report().settings.loggers, then.settings.loggers);
    for (const { output } of then.inputs) {
      const times = [read(`out/${output}`), strFromU8(saved[output])].map((csv) => secondsOf(rowsOf(csv)));
      assert.ok(widestGap(...times) < 60);
    }
  });
}

test("a project opens unpacked, or packed again within a folder, and options override its settings", (t) => {
  const nested = Object.fromEntries(Object.entries(first).map(([path, bytes]) => [`work/${path}`, bytes]));
  const { folder, run, report } = workspace(t, { "again.zip": zipSync(nested, { level: 1 }) });
  for (const [path, bytes] of Object.entries(nested)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  for (const [given, out] of [
    ["again.zip", "a"],
    ["work", "b"],
  ]) {
    assert.equal(run(`fix ${given} --lat 48.2 --out ${out}`).status, 0);
    assert.deepEqual(
      report(out).loggers.map(({ name, lat, lon }) => [name, lat, lon]),
      [["pond", 48.2, 11.6]],
    );
  }
});

test("a project of a later format, or a damaged one, is refused with the cause", async () => {
  const index = JSON.parse(strFromU8(first[INDEX]));
  const changed = (change) => ({ ...first, [INDEX]: strToU8(JSON.stringify({ ...index, ...change })) });
  for (const [files, message] of [
    [changed({ format_version: 2 }), /later Sundial/],
    [changed({ tables: [null] }), /does not list/],
    [changed({ tables: [...index.tables, ...index.tables] }), /one name twice/],
    [changed({ settings: "gone.json" }), /gone.json is missing/],
    [{ ...first, [INDEX]: strToU8("{") }, /not JSON/],
  ])
    await assert.rejects(openProject(entriesOf(files)), { code: "bad_project", message });
});

test("inputs of any name get places of their own within inputs/, and come back under their names", async () => {
  const names = ["log.csv", "log.csv", "LOG.csv", "../../up.csv", "a:b?.csv", INDEX, ".hidden"];
  const tables = names.map((name, at) => ({
    name: `t${at}`,
    part: name,
    source: { name, content: `${at}` },
  }));
  const entries = projectEntries({ tables, passedOver: [] }, "s.json");
  const paths = entries.slice(1).map(({ name }) => name.toLowerCase());
  assert.equal(new Set(paths).size, names.length);
  for (const path of paths) assert.match(path, /^inputs\/(?!.*\.\.\/)[^:?]+$/);
  const files = Object.fromEntries(entries.map(({ name, content }) => [name, strToU8(content)]));
  const opened = await openProject(entriesOf({ ...files, "s.json": first["sundial-settings.json"] }));
  for (const { source } of opened.tables) source.content = strFromU8(source.content);
  assert.deepEqual(opened.tables, tables);
});
