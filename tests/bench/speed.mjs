// `npm run bench`: times the product beside its peers. `-- NAME...` picks rows. docs/speed.md explains them.
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { main, root, Stop } from "../../scripts/shell.mjs";
import { buildAll, buildNativeFix } from "../../scripts/steps.mjs";
import { dropToDrawn } from "./drop.mjs";
import { race, timed, widestGap, workload } from "./measure.mjs";

const DAY_S = 86400;
const MB = 1e6;

/** So many rows over about two years, which keeps the days alike while the rows grow. */
const rows = (count, clock, iso = false) =>
  workload(`${iso ? "iso" : clock}-${count}`, { clock, interval: 6e7 / count, days: 6e7 / DAY_S }, { iso });
const year = () => workload("year", { days: 365, interval: 600 });
const fleet = (loggers) =>
  workload(`fleet-${loggers}`, { loggers, days: 365, reboots: 3, clock: "datetime" });
const rebooting = (segments) =>
  workload(`segments-${segments}`, { days: 10 * segments, reboots: segments - 1 });

const bareNode = () => timed(process.execPath, ["-e", "0"]);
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
      const work = rows(1e6, clock, clock === "datetime");
      const peer = () =>
        JSON.parse(timed(process.execPath, [join(root, "tests/bench/udsv.mjs"), work.logs[0]]).stdout);
      const [ours, theirs] = race(5, work.fix, peer);
      const title = `fix, 1,000,000 rows, ${clock}, ${Math.round(work.bytes / MB)} MB`;
      show(title, `${inSeconds(ours)}; uDSV ${inSeconds(theirs)}`, ours / theirs, 1, "x");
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
  weather() {
    const work = workload("weather", { days: 7, "station-years": 30 });
    const [seconds] = race(5, work.fix);
    if (!work.report().references[0].matched)
      throw new Stop("The week was not matched, so its time means nothing.");
    show("a week against 30 years of weather", "the whole command", seconds, 0.5, " s");
  },
  fleet() {
    show("100 loggers, a year, three reboots", "the whole command", race(1, fleet(100).fix)[0], 15, " s");
  },
  growth() {
    showGrowth("rows (1 to 10 million)", rows(1e6, "datetime"), rows(1e7, "datetime"), 3);
    showGrowth("loggers (10 to 100)", fleet(10), fleet(100), 1);
    showGrowth("segments (10 to 100)", rebooting(10), rebooting(100), 3);
  },
  memory() {
    const work = rows(1e7, "datetime");
    const [peak, allowed] = [work.peakBytes(), work.bytes + 40 * 1e7 + 150 * MB];
    show(
      "peak memory, 10,000,000 rows",
      `${Math.round(peak / MB)} MB of ${Math.round(allowed / MB)} MB`,
      peak / allowed,
      1,
      "x",
    );
  },
  async native() {
    const program = buildNativeFix();
    for (const [title, work] of [
      ["1,000,000 rows", rows(1e6, "datetime")],
      ["10 loggers", fleet(10)],
    ]) {
      const [wasm, bare, native] = race(5, work.fix, bareNode, () => work.fixNatively(program));
      show(
        `wasm against native, ${title}`,
        `${inSeconds(wasm - bare)}; native ${inSeconds(native)}`,
        (wasm - bare) / native,
        1.5,
        "x",
      );
      show("  the widest gap between their times", "", await widestGap(work), 1, " s");
    }
  },
};

await main(async () => {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Stop(`There is no row "${unknown}". Choose from ${Object.keys(ROWS).join(", ")}.`);
  await buildAll();
  console.log(
    `\n${cpus()[0]?.model}, ${cpus().length} cores, load ${loadavg()[0]}, Node ${process.version}\n`,
  );
  for (const name of named.length > 0 ? named : Object.keys(ROWS)) await ROWS[name]();
});
