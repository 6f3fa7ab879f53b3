import assert from "node:assert/strict";
import { join } from "node:path";
import { assertTrueTimes, inFolder, linesOf, settingsFile, simulate, wrongZone } from "../logs.mjs";
import { flow } from "../user.mjs";

flow("fifty files are taken in, and a cancelled run can be run again", async (user) => {
  const { logs, settings } = simulate({
    seed: 6,
    start: "2023-04-01",
    days: 12,
    clock: "datetime",
    loggers: 50,
    interval_s: 1800,
  });
  await user.drop(...logs, settingsFile(settings));
  await user.sees("50 loggers");

  // The button is pressed the moment that it appears, so that the test does not race the solver.
  await user.page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const cancel = document.querySelector(".activity.working button");
      if (cancel) observer.disconnect();
      cancel?.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await user.field("Position").fill("48.2, 11.6");
  await user.field("Position").press("Enter");
  await user.sees("Stopped.");
  assert.equal(await user.button(/^Download/).count(), 0);
  await user.press("Run again");
  await user.sees("50 loggers");
});

flow(
  "a million rows are solved, drawn and downloaded, on a phone",
  async (user) => {
    const { log, settings } = simulate({
      seed: 7,
      start: "2023-02-01",
      days: 232,
      clock: "counter",
      interval_s: 20,
    });

    await user.drop(settingsFile(settings));
    await user.sees("Now add the files");
    await inFolder([log], async (folder) => {
      const whileReading = user.page.waitForFunction(() => {
        const text = document.body.textContent;
        const cancel = document.querySelector(".activity.working button")?.getBoundingClientRect();
        return text.includes("Reading logger-1.csv") && { text, cancelHeight: cancel.height };
      });
      await user.page.locator('input[type="file"]').first().setInputFiles(join(folder, log.name));
      const { text, cancelHeight } = await (await whileReading).jsonValue();
      assert.doesNotMatch(text, /Now add the files/);
      assert.ok(cancelHeight < 50, "the word Cancel is broken over two lines");
      await user.sees("One segment");
    });
    await user.findsDrawn(/^After/, "Length of day", "Light, day by day");
    const rows = linesOf(await user.corrected()).length - 1;
    assert.ok(rows > 1e6);
    assert.equal(rows, linesOf(log.text).length - 1);
  },
  { viewport: { width: 360, height: 740 } },
);

flow("running out of memory gives a message, and the page goes on working", async (user) => {
  await user.drop(wrongZone.log, settingsFile(wrongZone.settings));
  // From here the worker's memory cannot grow, as on a machine that has no more.
  await user.page.workers()[0].evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError("out of memory");
    };
  });
  await user.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["time,light\n", "1,2\n".repeat(30e6)], "huge.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await user.sees("not enough memory");
  await user.settled();
  assertTrueTimes(await user.corrected(), wrongZone.truth, 0);
});
