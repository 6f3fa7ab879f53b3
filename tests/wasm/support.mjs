// What the tests of the built package share.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inferSchema, initParser } from "udsv";
import { createSundial } from "../../wasm/dist/node.js";

export const CLI = fileURLToPath(new URL("../../wasm/dist/cli.cjs", import.meta.url));

export const textOf = (chunks) => Buffer.concat([...chunks]).toString();

/** A CSV's rows by column name, read by a parser that is not ours. */
export function rowsOf(csv) {
  const text = csv.replace(/^\uFEFF/, "");
  return initParser(inferSchema(text, { col: ",", encl: '"' })).stringObjs(text);
}

export const secondsOf = (rows) => rows.map((row) => Date.parse(row.utc_time) / 1000);

/** The largest difference between two lists of times. A time that only one has makes it NaN. */
export function widestGap(times, others) {
  if (times.length !== others.length) return Number.NaN;
  return times.reduce(
    (widest, time, i) => (Object.is(time, others[i]) ? widest : Math.max(widest, Math.abs(time - others[i]))),
    0,
  );
}

const maker = await createSundial();

/** A simulation as texts by file name, with the first log's text and its true times. */
export function simulated(options) {
  const { files, settings } = maker.simulate({ interval_s: 1200, ...options });
  const texts = Object.fromEntries(files.map(({ name, bytes }) => [name, textOf([bytes])]));
  return {
    texts,
    settings,
    log: texts["logger-1.csv"],
    truth: texts["logger-1.truth.csv"].match(/^\d.*/gm).map((time) => Date.parse(time) / 1000),
  };
}

/** A new Sundial that holds these texts. */
export async function holding(texts) {
  const sundial = await createSundial();
  for (const [name, text] of Object.entries(texts)) await sundial.addFile(name, Buffer.from(text));
  return sundial;
}

/** The corrected text of one log, which must be usable. */
export async function corrected(log, settings) {
  const sundial = await holding({ "log.csv": log });
  const [problem] = sundial.solve(settings).problems;
  if (problem) throw new Error(problem.message);
  return textOf(sundial.correctedFile("log.csv"));
}

/** A folder that holds these texts for the length of a test, and the command run in it. */
export function workspace(t, texts = {}) {
  const folder = mkdtempSync(join(tmpdir(), "sundial-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const read = (path) => readFileSync(join(folder, path), "utf8");
  return {
    folder,
    read,
    report: (out = "out") => JSON.parse(read(`${out}/report.json`)),
    /** The line is split at spaces. */
    run: (line, env = {}) =>
      spawnSync(process.execPath, [CLI, ...line.split(" ")], {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, ...env },
      }),
  };
}

export const flagsOf = ({ lat, lon, after, before, zone }) =>
  `--lat ${lat} --lon ${lon} --after ${after} --before ${before} --utc-offset ${zone}`;
