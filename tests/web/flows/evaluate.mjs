import assert from "node:assert/strict";
import { rebooted, SITE, settingsFile, simulate } from "../logs.mjs";
import { flow } from "../user.mjs";

const trusted = simulate({ seed: 3, days: 200, interval_s: 1800, clock: "datetime", drift_ppm: 0 });

flow(
  "a trusted log is evaluated by both methods, on a phone",
  async (user) => {
    await user.page.getByRole("link", { name: "Evaluate" }).click();
    await user.drop(trusted.log);
    await user.type("Position", `${SITE.lat} ${SITE.lon}`);
    await user.press("Evaluate");
    await user.sees("cannot be evaluated without the zone");

    await user.type("Zone of its stamps", "+01:00");
    await user.choose("Stretches of each length", "5");
    await user.press("Evaluate");
    await user.findsDrawn(
      "Day error against length",
      "Time of day against length",
      "Correlation against day error",
    );
    const { format, summary, trials } = JSON.parse((await user.download("Download the figures")).text);
    assert.equal(format, "sundial-evaluation");
    assert.equal(trials.length, 5 * summary.length);
    assert.equal(await user.page.locator(".findings tbody tr").count(), summary.length);
    const longest = summary.filter((row) => row.length_days === 180);
    assert.deepEqual(
      longest.map((row) => [row.method, row.within_week, row.rmse_min < 5]),
      [
        ["best", 1, true],
        ["paper", 1, true],
      ],
    );
    await user.assertAccessible();

    await user.type("Zone of its stamps", "+02:00");
    assert.equal(await user.page.locator(".findings").count(), 0, "figures of other settings stay on show");
    await user.press("Evaluate");
    await user.sees("own clock does not agree with the sun");
  },
  { viewport: { width: 360, height: 740 } },
);

flow("a counter is refused as a trusted clock", async (user) => {
  await user.page.getByRole("link", { name: "Evaluate" }).click();
  await user.drop(rebooted.log);
  await user.press("Evaluate");
  await user.sees("Choose a log whose clock was right");
});

flow("an evaluation goes when its log is exchanged, or the number of stretches changes", async (user) => {
  const [one, other] = [4, 5].map((seed) =>
    simulate({ seed, days: 20, interval_s: 1800, clock: "datetime" }),
  );
  const go = (view) => user.page.getByRole("link", { name: view }).click();
  const evaluate = async () => {
    await user.press("Evaluate");
    await user.page.locator(".findings").waitFor();
  };
  await user.drop(one.log, settingsFile(one.settings));
  await go("Evaluate");
  await evaluate();
  await go("Fix a log");
  await user.press("Remove logger-1.csv");
  await user.drop(other.log, settingsFile(one.settings));
  await go("Evaluate");
  await user.sees("Sundial will cut stretches");
  await evaluate();
  await user.choose("Stretches of each length", "5");
  await user.sees("Sundial will cut stretches");
});

flow("a log with only a temperature is evaluated", async (user) => {
  const { log, settings } = simulate({
    seed: 6,
    start: "2023-05-01",
    days: 40,
    interval_s: 1800,
    sensors: "air",
  });
  await user.drop(log, settingsFile(settings));
  await user.page.getByRole("link", { name: "Evaluate" }).click();
  await user.sees("look for the error in the daily warming");
  await user.press("Evaluate");
  await user.findsDrawn("Time of day against length");
});
