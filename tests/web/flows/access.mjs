import assert from "node:assert/strict";
import { column, rebooted, settingsFile, simulate } from "../logs.mjs";
import { flow } from "../user.mjs";

/** Presses Tab until the focus is on a control with this label or text. */
async function tabTo({ page }, name) {
  for (let presses = 0; presses < 200; presses++) {
    await page.keyboard.press("Tab");
    const focused = await page.evaluate(() => {
      const element = document.activeElement;
      return element.ariaLabel ?? (element.labels?.[0] ?? element).textContent;
    });
    if (focused.trim() === name) return;
  }
  assert.fail(`the keyboard never reached "${name}"`);
}

flow("the main job can be done by keyboard alone", async (user) => {
  const { keyboard } = user.page;
  // Asked for early, because the browser is told to hand over its chooser only a moment later.
  const choosing = user.page.waitForEvent("filechooser");
  await tabTo(user, "Choose files");
  await keyboard.press("Enter");
  const chooser = await choosing;
  await chooser.setFiles({ name: "log.csv", mimeType: "text/csv", buffer: Buffer.from(rebooted.log.text) });
  await user.field("Position").waitFor();
  await tabTo(user, "Position");
  await keyboard.type("48.1 11.6");
  for (const [label, date] of [
    ["Switched on after", "01012023"],
    ["Downloaded by", "12122023"],
  ]) {
    await tabTo(user, label);
    await keyboard.type(date);
  }
  await keyboard.press("Enter");
  await user.page.locator("#verdict:focus").waitFor();
  await tabTo(user, "Download the corrected file");
  const { text } = await user.saved(() => keyboard.press("Enter"));
  assert.match(column(text, "utc_time")[0], /^2023-0[12]/);

  await user.plot(/^Before/).waitFor();
  await tabTo(user, "Zoom in");
  await keyboard.press("Enter");
  await user
    .plot(/^Before/)
    .getByRole("button", { name: "Move left" })
    .waitFor();
  const heading = user.page.locator("#evidence");
  const before = await heading.innerText();
  await tabTo(user, `Segment ${before.at(-1)}`);
  await keyboard.press("ArrowDown");
  await heading.filter({ hasNotText: before }).waitFor();
});

const fleet = simulate({ seed: 8, start: "2023-06-01", days: 30, clock: "counter", loggers: 2, reboots: 1 });

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  flow(
    `no screen has an axe finding or overflows, in ${colorScheme} colours at ${width} px`,
    async (user) => {
      await user.assertAccessible();
      await user.drop(...fleet.logs, { name: "empty.csv", text: "" });
      await user.type("Position", "48.1, 11.6");
      await user.assertAccessible();
      await user.type("Switched on after", "2023-01-01");
      await user.type("Downloaded by", "2023-12-31");
      await user.press("Find the times");
      await user.findsDrawn(/^Lag/);
      await user.unfoldAll();
      await user.assertAccessible();
      await user.press("Columns of logger-1.csv");
      await user.assertAccessible();
    },
    { colorScheme, viewport: { width, height: 800 } },
  );
}

flow("Tab reaches every control, with every question and note on show", async (user) => {
  const choices = [{ segment: 9, keep_clock: true }];
  await user.drop(fleet.log, settingsFile({ ...fleet.settings, files: {}, choices }));
  await user.drop(fleet.logs[1], { name: "empty.csv", text: "" });
  await user.findsDrawn(/^Lag/);
  await user.unfoldAll();
  await user.type("Position", "41.8 - 88.0");
  await user.page.evaluate(() => {
    const controls = document.querySelectorAll('a[href], button, select, summary, input:not([type="radio"])');
    window.unreached = new Set([...controls].filter((control) => control.checkVisibility()));
    addEventListener("focusin", ({ target }) => unreached.delete(target));
    document.querySelector("nav a").focus();
  });
  const unreached = () => user.page.evaluate(() => [...unreached].map((control) => control.outerHTML));
  for (let presses = 0; presses < 300 && (await unreached()).length; presses++)
    await user.page.keyboard.press("Tab");
  assert.deepEqual(await unreached(), []);
});
