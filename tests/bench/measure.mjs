// Made-up workloads, and the timing of whole processes on them.
import { spawnSync } from "node:child_process";
import {
  createReadStream,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root, Stop } from "../../scripts/shell.mjs";

const CLI = join(root, "wasm", "dist", "cli.cjs");
const FOLDER = join(root, "build", "bench");

/** Runs a program to its end. Returns its seconds on the wall clock, and what it printed. */
export function timed(program, args) {
  const start = performance.now();
  const done = spawnSync(program, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 1e8,
  });
  if (done.status !== 0) throw new Stop(`Failed: ${program} ${args.slice(0, 4).join(" ")}\n${done.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout: done.stdout, told: done.output[3] };
}

/** Times a run that writes into an empty folder: a file system may flush a file that replaces another. */
function afresh(folder, program, args) {
  rmSync(folder, { recursive: true, force: true });
  return timed(program, args);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median seconds of each contender. They take turns, so that a slow spell falls on all alike. */
export function race(runs, ...contenders) {
  const rounds = Array.from({ length: runs }, () => contenders.map((contender) => contender().seconds));
  return contenders.map((_, i) => median(rounds.map((round) => round[i])));
}

/** Simulated files, made once and kept under build/bench, with the ways to run `fix` on them. */
export function workload(name, options, { iso = false } = {}) {
  const folder = join(FOLDER, name);
  if (!existsSync(folder)) {
    const draft = `${folder}.partial`;
    const flags = Object.entries(options).map(([flag, value]) => `--${flag}=${value}`);
    timed(process.execPath, [CLI, "simulate", ...flags, "--out", draft]);
    const log = join(draft, "logger-1.csv");
    // uDSV takes only this form for a date.
    if (iso) writeFileSync(log, readFileSync(log, "latin1").replaceAll(/ (\d\d:\d\d:\d\d)/g, "T$1Z"));
    renameSync(draft, folder);
  }
  const logs = readdirSync(folder)
    .filter((file) => /^logger-\d+\.csv$/.test(file))
    .map((file) => join(folder, file));
  const { format, format_version, ...settings } = JSON.parse(
    readFileSync(join(folder, "settings.json"), "utf8"),
  );
  // With a reference there are no bounds, so that all its years are searched.
  const station = options["station-years"] && join(folder, "station.csv");
  const { lat, lon, after, before, zone } = settings;
  const evidence = station ? ["--reference", station] : ["--after", after, "--before", before];
  const args = [
    CLI,
    "fix",
    ...logs,
    "--lat",
    lat,
    "--lon",
    lon,
    "--utc-offset",
    zone,
    ...evidence,
    "--out",
    join(folder, "wasm"),
  ].map(String);
  return {
    folder,
    logs,
    settings,
    bytes: statSync(logs[0]).size,
    fix: () => afresh(join(folder, "wasm"), process.execPath, args),
    peakBytes: () =>
      Number(timed(process.execPath, ["--require", join(root, "tests", "bench", "usage.cjs"), ...args]).told),
    fixNatively: (program) =>
      afresh(join(folder, "native"), program, [JSON.stringify(settings), join(folder, "native"), ...logs]),
    report: () => JSON.parse(readFileSync(join(folder, "wasm", "report.json"), "utf8")),
  };
}

/** The widest gap in seconds between the times that the two builds wrote. A time that one lacks is Infinity. */
export async function widestGap({ folder }) {
  const lines = (...path) => createInterface(createReadStream(join(folder, ...path)))[Symbol.asyncIterator]();
  const time = (line) => line?.slice(0, line.indexOf(","));
  let widest = 0;
  for (const file of readdirSync(join(folder, "wasm")).filter((name) => name.endsWith(".corrected.csv"))) {
    const theirs = lines("native", file);
    for await (const line of lines("wasm", file)) {
      const [one, other] = [time(line), time((await theirs.next()).value)];
      if (one !== other)
        widest = Math.max(widest, Math.abs(Date.parse(one) - Date.parse(other)) / 1000 || Infinity);
    }
  }
  return widest;
}
