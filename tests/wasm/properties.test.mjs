// What must hold of every log, tried on seeded simulations of many kinds.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { corrected, flagsOf, rowsOf, secondsOf, simulated, widestGap, workspace } from "./support.mjs";

/** More seeds for a longer hunt: SUNDIAL_SEEDS=200 npm test -- wasm */
const SEEDS = Array.from({ length: Number(process.env.SUNDIAL_SEEDS ?? 12) }, (_, i) => i + 1);

/** Lehmer's generator, which is enough to vary the cases. */
function optionsOf(seed) {
  let state = (seed * 2654435761) % 2147483647;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (...values) => values[Math.floor(next() * values.length)];
  const clock = seed % 2 ? "counter" : "datetime";
  return {
    seed,
    clock,
    lat: Math.round(next() * 140 - 65),
    lon: Math.round(next() * 340 - 170),
    start: `20${pick(12, 18, 23)}-${pick("01", "03", "06", "09", "11")}-${pick("02", "15", "27")}`,
    days: pick(3, 20, 60, 150),
    interval_s: pick(600, 1200, 3600),
    cloud: next(),
    canopy: pick(0, 0.3, 0.8),
    drift_ppm: pick(-80, 0, 40),
    reboots: pick(0, 0, 1, 3),
    fault: clock === "counter" ? "none" : pick("none", "zone", "am_pm", "step", "daylight_saving"),
  };
}

const withCounter = (log, change) => log.replace(/^\d+/gm, (count) => String(change(Number(count))));

for (const seed of SEEDS) {
  const options = optionsOf(seed);
  describe(`seed ${seed}: ${JSON.stringify(options)}`, () => {
    const { log, settings } = simulated(options);
    let once;
    const first = () => (once ??= corrected(log, settings));
    const timesOf = async (text) => secondsOf(rowsOf(await text));

    test("every row comes back, in order, with its cells as written", async () => {
      const original = rowsOf(log);
      const own = (row) => Object.fromEntries(Object.keys(original[0]).map((name) => [name, row[name]]));
      assert.deepEqual(rowsOf(await first()).map(own), original);
    });

    test("in recording order, corrected times never run backward", async () => {
      const times = (await timesOf(first())).filter(Number.isFinite);
      assert.ok(times.length > 0 || options.days / (options.reboots + 1) < 2, "days of light give a time");
      assert.equal(
        times.findIndex((time, i) => time < times[i - 1]),
        -1,
      );
    });

    test("downloads that are pasted together and overlap get the times of the plain log", async () => {
      const [header, ...lines] = log.trimEnd().split("\n");
      const rows = lines.map((_, row) => row);
      const order = [...rows.slice(0, -20), ...rows.slice(seed % 3 === 0 ? 0 : 20)];
      const pasted = [header, ...order.map((row) => lines[row]), ""].join("\n");
      const times = await timesOf(first());
      assert.equal(
        widestGap(
          await timesOf(corrected(pasted, settings)),
          order.map((row) => times[row]),
        ),
        0,
      );
    });

    test("a second correction leaves utc_time as it is", async () => {
      assert.equal(widestGap(await timesOf(corrected(await first(), settings)), await timesOf(first())), 0);
    });

    if (options.clock !== "counter") return;

    test("shifting the counter moves no time by more than a second", async () => {
      const shifted = corrected(
        withCounter(log, (count) => count + 1000 * seed + 7),
        settings,
      );
      const gap = widestGap(await timesOf(shifted), await timesOf(first()));
      assert.ok(gap <= 1, `${gap} s`);
    });

    test("changing the counter's unit moves no time by more than a second", async () => {
      const ticks = withCounter(
        log.replace("seconds", "ticks"),
        (count) => count * (seed % 4 === 1 ? 1000 : 1024),
      );
      const gap = widestGap(await timesOf(corrected(ticks, settings)), await timesOf(first()));
      assert.ok(gap <= 1, `${gap} s`);
    });
  });
}

test("the same input gives the same bytes, whatever the machine's zone and locale", (t) => {
  const { log, settings } = simulated({ clock: "datetime", fault: "daylight_saving", days: 60, reboots: 1 });
  const { run, read } = workspace(t, { "log.csv": log });
  const machines = [
    { TZ: "UTC", LC_ALL: "C" },
    { TZ: "Pacific/Chatham", LC_ALL: "de_DE.UTF-8" },
    { TZ: "America/St_Johns", LC_ALL: "ar_EG.UTF-8" },
  ];
  const [expected, ...others] = machines.map((env) => {
    const done = run(`fix log.csv ${flagsOf(settings)} --zone America/New_York --solar-time --out out`, env);
    assert.equal(done.status, 0, done.stderr);
    return [
      done.stdout,
      ...["log.corrected.csv", "corrections.csv", "report.json"].map((file) => read(`out/${file}`)),
    ];
  });
  for (const other of others) assert.deepEqual(other, expected);
});
