// Made-up workloads, and the timing of whole processes on them.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { root, Stop } from "../../scripts/shell.mjs";

const CLI = join(root, "wasm", "dist", "cli.cjs");
const FOLDER = join(root, "build", "bench");

const USAGE = join(root, "tests", "bench", "usage.cjs");

/** With `--cpu`, seconds are the processor's on all threads, which other work on the machine hardly changes. */
export const ON_CPU = process.argv.includes("--cpu");

/** Runs Node to its end. Returns its seconds, its peak memory, and what it printed. */
export function timed(args) {
  const start = performance.now();
  const done = spawnSync(process.execPath, ["--require", USAGE, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 1e8,
  });
  const wall = (performance.now() - start) / 1000;
  if (done.status !== 0) throw new Stop(`Failed: node ${args.slice(0, 4).join(" ")}\n${done.stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(done.output[3]);
  return {
    seconds: ON_CPU ? (userCPUTime + systemCPUTime) / 1e6 : wall,
    peakBytes: maxRSS * 1024,
    stdout: done.stdout,
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median seconds of each contender. They take turns, so that a slow spell falls on all alike. */
export function race(runs, ...contenders) {
  const rounds = Array.from({ length: runs }, () => contenders.map((contender) => contender().seconds));
  return contenders.map((_, i) => median(rounds.map((round) => round[i])));
}

/** Changes a log's data rows, and leaves its header. */
export const editRows = (change) => (folder) => {
  const log = join(folder, "logger-1.csv");
  const [header, ...rows] = readFileSync(log, "latin1").trimEnd().split(/\r?\n/);
  writeFileSync(log, `${[header, ...change(rows)].join("\n")}\n`);
};

const logsIn = (folder) => readdirSync(folder).filter((file) => /^logger-\d+(\.csv)?$/.test(file));

/** Cuts each log into a folder of downloads of so many rows, which overlap evenly. */
export const intoDownloads = (count, size) => (folder) => {
  for (const log of logsIn(folder)) {
    const [header, ...rows] = readFileSync(join(folder, log), "latin1").trimEnd().split(/\r?\n/);
    const own = join(folder, log.replace(".csv", ""));
    mkdirSync(own);
    for (let i = 0; i < count; i++) {
      const first = Math.floor((i * (rows.length - size)) / (count - 1));
      writeFileSync(
        join(own, `${i + 1}.csv`),
        `${[header, ...rows.slice(first, first + size)].join("\n")}\n`,
      );
    }
    rmSync(join(folder, log));
  }
};

/** Simulated files, made and edited once and kept under build/bench, with the way to run `fix` on them. */
export function workload(name, options, { edit, flags = [] } = {}) {
  const folder = join(FOLDER, name);
  if (!existsSync(folder)) {
    const draft = `${folder}.partial`;
    rmSync(draft, { recursive: true, force: true });
    timed([
      CLI,
      "simulate",
      ...Object.entries(options).map(([flag, value]) => `--${flag}=${value}`),
      "--out",
      draft,
    ]);
    edit?.(draft);
    renameSync(draft, folder);
  }
  const logs = logsIn(folder).map((file) => join(folder, file));
  const out = join(folder, "out");
  return {
    folder,
    logs,
    bytes: statSync(logs[0]).size,
    fix() {
      // A file system may flush a file that replaces another.
      rmSync(out, { recursive: true, force: true });
      return timed([
        CLI,
        "fix",
        ...logs,
        "--settings",
        join(folder, "settings.json"),
        ...flags,
        "--out",
        out,
      ]);
    },
    report: () => JSON.parse(readFileSync(join(out, "report.json"), "utf8")),
  };
}
