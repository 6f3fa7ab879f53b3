import assert from "node:assert/strict";
import { byCommand, column, settingsFile, short, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

flow(
  "a rival date, a pin and days left out take effect, undo, and open on the command line",
  async (user) => {
    await user.drop(short.log, settingsFile(short.settings));
    const untouched = await user.corrected();
    assert.equal(column(untouched, "time_status")[0], "uncertain");
    const link = user.page.getByRole("link", { name: "Download hourly weather for this site" });
    assert.match(await link.getAttribute("href"), /open-meteo\.com.*latitude=4/);
    await user.sees("sends the site's rounded position");

    const rival = user.page.locator("button.rival").first();
    const rivalDay = Date.parse(`${(await rival.innerText()).split(" · ")[0]} UTC`);
    await rival.click();
    await user.settled();
    const chosen = await user.corrected();
    assert.equal(Date.parse(column(chosen, "utc_time")[0].slice(0, 10)), rivalDay);
    assert.match(column(chosen, "time_source")[0], /user/);
    await user.press("Undo the chosen date");
    assert.equal(await user.corrected(), untouched);

    await user
      .plot(/^Lag/)
      .locator(".u-over")
      .click({ position: { x: 60, y: 60 } });
    const picked = await user.field(/^Know the first day/).inputValue();
    await user.press("Use this date");
    assert.equal(column(await user.corrected(), "utc_time")[0].slice(0, 10), picked);
    await user.press(/^Take back: Segment 1 begins/);

    const lastTime = column(short.truth.text, "utc").at(-1);
    await user.pinLastRow(lastTime);
    await user.unfold("Leave out a stretch of days");
    await user.type("First day to leave out", "2023-06-14");
    await user.type("Last day to leave out", "2023-06-15");
    await user.press("Leave them out");
    const edited = await user.corrected();
    assert.ok(Math.abs(Date.parse(column(edited, "utc_time").at(-1)) - Date.parse(lastTime)) <= 2000);
    assert.match(column(edited, "time_source").at(-1), /user/);

    await user.unfold("More downloads and options");
    const saved = await user.download("Settings and edits");
    const [{ first_row, last_row }] = JSON.parse(saved.text).loggers["logger-1"].left_out;
    assert.equal(last_row - first_row + 1, 2 * 144);
    assert.match(column(edited, "utc_time")[first_row + 72], /^2023-06-14/);
    assert.equal(
      await byCommand(
        [short.log, saved],
        `fix ${short.log.name} --settings ${saved.name}`,
        "logger-1.corrected.csv",
      ),
      edited,
    );

    await user.press("Start over");
    await user.drop({ name: saved.name, text: saved.text }, short.log);
    assert.equal(await user.corrected(), edited);
  },
);

flow("the logger's own clock can be kept against the sun", async (user) => {
  await user.drop(wrongZone.log, settingsFile({ ...wrongZone.settings, zone: "+01:00" }));
  await user.press("Keep the logger's own clock");
  const kept = await user.corrected();
  assert.equal(Date.parse(column(kept, "utc_time")[0]), Date.parse(`${column(kept, "timestamp")[0]}+01:00`));
  assert.match(column(kept, "time_source")[0], /user/);
});

flow(
  "saved settings for a file that is not here are pointed out, unless the user removed it",
  async (user) => {
    const pins = [{ row: "first", utc: column(short.truth.text, "utc")[0] }];
    const named = {
      loggers: { "logger-1": { pins } },
      files: { [short.log.name]: { stamp_rule: "instant" } },
    };
    await user.drop(
      { ...short.log, name: "logger-1 (1).csv" },
      settingsFile({ ...short.settings, ...named }),
    );
    await user.sees("The settings for “logger-1.csv”, “logger-1” were not used");
    const note = user.page.getByText("were not used, as no file");
    await user.drop(short.log);
    assert.equal(await note.count(), 0);
    await user.press(`Remove ${short.log.name}`);
    assert.equal(await note.count(), 0);
  },
);

flow("a pin's tolerance is listed, and reaches the core", async (user) => {
  await user.drop(short.log, settingsFile(short.settings));
  await user.unfoldAll();
  await user.choose("That time is good to", "±1 hour");
  await user.pinLastRow(column(short.truth.text, "utc").at(-1));
  await user.button(/^Take back: .*±1 hour/).waitFor();
  const { settings } = JSON.parse((await user.download("report.json")).text);
  assert.equal(settings.loggers["logger-1"].pins[0].tolerance_s, 3600);
});
