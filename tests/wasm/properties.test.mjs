// What must hold of every log, tried on seeded simulations of many kinds.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { optionsOf, SEEDS } from "./seeds.mjs";
import { corrected, flagsOf, rowsOf, secondsOf, simulated, widestGap, workspace } from "./support.mjs";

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
