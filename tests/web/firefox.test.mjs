import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/browser.mjs";
import { assertTrueTimes, linesOf, wrongZone } from "./logs.mjs";

const executablePath = findFirefox();
const skip = !executablePath && "Firefox was not found: install it, or name it in SUNDIAL_FIREFOX";

async function downloaded(path, lines, signal) {
  const text = () => (existsSync(path) ? readFileSync(path, "utf8") : "");
  while (linesOf(text()).length < lines) await setTimeout(100, undefined, { signal });
  return text();
}

test("the main flow works in Firefox, from disk", { skip, timeout: 240_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "sundial-firefox-"));
  const extraPrefsFirefox = {
    "browser.download.folderList": 2,
    "browser.download.dir": folder,
    "browser.download.useDownloadDir": true,
  };
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox,
    timeout: 120_000,
  });
  t.after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  await page.goto(new URL("../../dist/sundial.html", import.meta.url).href);

  writeFileSync(join(folder, "log.csv"), wrongZone.log.text);
  await (await page.waitForSelector('input[type="file"]')).uploadFile(join(folder, "log.csv"));
  await (await page.waitForSelector("form .position input")).type("48.1, 11.6");
  await page.type("form input[list]", "+01:00");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => {
    const canvas = document.querySelector('[aria-label^="After"] canvas');
    const middle = canvas?.getContext("2d").getImageData(canvas.width / 2, canvas.height * 0.4, 1, 1).data;
    // Noon is yellow.
    return middle && middle[0] > middle[2] + 40;
  });
  await page.waitForSelector('[aria-label^="The clock against the sun"] canvas');
  await page.locator('.verdict button.primary:not([aria-disabled="true"])').click();
  const corrected = await downloaded(
    join(folder, "log.corrected.csv"),
    linesOf(wrongZone.log.text).length,
    t.signal,
  );
  assertTrueTimes(corrected, wrongZone.truth, 0);
  assert.deepEqual(errors, []);
});
