// `npm run bench`: times the product beside its peers. `-- NAME...` picks rows, and `--cpu` counts CPU time.
// docs/speed.md explains them.
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { main, root, Stop } from "../../scripts/shell.mjs";
import { buildAll, buildPackage } from "../../scripts/steps.mjs";
import { dropToDrawn } from "./drop.mjs";
import { editRows, intoDownloads, ON_CPU, race, timed, workload } from "./measure.mjs";

const DAY_S = 86400;
const MB = 1e6;

/** So many rows over about two years, which keeps the days alike while the rows grow. */
const twoYears = (count, clock) => ({ clock, interval: 6e7 / count, days: 6e7 / DAY_S });
const rows = (count, clock) => workload(`${clock}-${count}`, twoYears(count, clock));
/** uDSV takes only this form for a date. */
const isoRows = (count) =>
  workload(`iso-${count}`, twoYears(count, "datetime"), {
    edit: editRows((lines) => lines.map((line) => line.replace(/ (\d\d:\d\d:\d\d)/, "T$1Z"))),
  });
const lightOf = (line) => Number(line.split(",", 2)[1]);
const sortedByLight = (count) =>
  workload(`sorted-${count}`, twoYears(count, "datetime"), {
    edit: editRows((lines) => lines.sort((a, b) => lightOf(a) - lightOf(b))),
  });
/** Ten downloads of 5,000 rows for each logger, with a tenth of each overlapping the next. */
const project = (loggers) =>
  workload(
    `project-${loggers}`,
    { loggers, days: 316, interval: 600, reboots: 0, clock: "datetime" },
    { edit: intoDownloads(10, 5000), flags: ["--logger-from", "folder", "--merge"] },
  );
const year = () => workload("year", { days: 365, interval: 600 });
const fleet = (loggers) =>
  workload(`fleet-${loggers}`, { loggers, days: 365, reboots: 3, clock: "datetime" });
const rebooting = (segments) =>
  workload(`segments-${segments}`, { days: 10 * segments, reboots: segments - 1 });

const bareNode = () => timed(["-e", "0"]);
const inSeconds = (seconds) => `${seconds.toFixed(2)} s`;

function show(work, measured, figure, target, unit) {
  const verdict = figure <= target ? "holds" : "MISSED";
  if (verdict === "MISSED") process.exitCode = 1;
  const against = `${figure.toFixed(2)}${unit} (target ${target}${unit})`;
  console.log(`${work.padEnd(42)} ${measured.padEnd(34)} ${against.padEnd(26)} ${verdict}`);
}

function showGrowth(what, small, large, runs) {
  const [less, more] = race(runs, small.fix, large.fix);
  show(`ten times the ${what}`, `${inSeconds(less)} to ${inSeconds(more)}`, more / less, 12, "x");
}

const ROWS = {
  million() {
    for (const clock of ["datetime", "counter"]) {
      const work = clock === "datetime" ? isoRows(1e6) : rows(1e6, clock);
      const peer = () => JSON.parse(timed([join(root, "tests/bench/udsv.mjs"), work.logs[0]]).stdout);
      const [ours, theirs] = race(5, work.fix, peer);
      const title = `fix, 1,000,000 rows, ${clock}, ${Math.round(work.bytes / MB)} MB`;
      show(title, `${inSeconds(ours)}; uDSV ${inSeconds(theirs)}`, ours / theirs, 0.5, "x");
    }
  },
  year() {
    const [ours, bare] = race(11, year().fix, bareNode);
    show(
      "a logger-year, beyond a bare Node",
      `${inSeconds(ours)}; Node ${inSeconds(bare)}`,
      ours - bare,
      0.2,
      " s",
    );
  },
  async drop() {
    show("a logger-year, from drop to drawn", "in Chromium", await dropToDrawn(year(), 5), 0.3, " s");
  },
  project() {
    const [small, large] = [project(10), project(100)];
    const [less, more] = [small.fix(), large.fix()];
    if (large.report().merged.length !== 101)
      throw new Stop("The downloads did not make 100 series without conflicts.");
    show("1,000 downloads, checked and merged", "5,000,000 rows", more.seconds, 30, " s");
    show("  its peak memory", "", more.peakBytes / 1e9, 1.5, " GB");
    show(
      "  ten times the files (100 to 1,000)",
      `${inSeconds(less.seconds)} to ${inSeconds(more.seconds)}`,
      more.seconds / less.seconds,
      12,
      "x",
    );
  },
  fleet() {
    show("100 loggers, a year, three reboots", "the whole command", race(1, fleet(100).fix)[0], 15, " s");
  },
  growth() {
    showGrowth("rows (1 to 10 million)", rows(1e6, "datetime"), rows(1e7, "datetime"), 3);
    showGrowth("rows, sorted by light", sortedByLight(1e5), sortedByLight(1e6), 3);
    showGrowth("loggers (10 to 100)", fleet(10), fleet(100), 1);
    showGrowth("segments (10 to 100)", rebooting(10), rebooting(100), 3);
  },
  memory() {
    const work = rows(1e7, "datetime");
    const [peak, allowed] = [work.fix().peakBytes, work.bytes + 40 * 1e7 + 150 * MB];
    show(
      "peak memory, 10,000,000 rows",
      `${Math.round(peak / MB)} MB of ${Math.round(allowed / MB)} MB`,
      peak / allowed,
      1,
      "x",
    );
  },
};

await main(async () => {
  const named = process.argv.slice(2).filter((name) => name !== "--cpu");
  const unknown = named.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Stop(`There is no row "${unknown}". Choose from ${Object.keys(ROWS).join(", ")}.`);
  const chosen = named.length > 0 ? named : Object.keys(ROWS);
  await (chosen.includes("drop") ? buildAll : buildPackage)();
  console.log(
    `\n${cpus()[0]?.model}, ${cpus().length} cores, load ${loadavg()[0]}, Node ${process.version}, ${ON_CPU ? "CPU" : "wall-clock"} time\n`,
  );
  for (const name of chosen) await ROWS[name]();
});
