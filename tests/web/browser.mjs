// One browser for all the flows of a process: Chromium, or Firefox where SUNDIAL_BROWSER says so.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout } from "node:timers/promises";
import { chromium, firefox } from "playwright-core";
import { findChromium, findFirefox } from "../../scripts/browser.mjs";

export const TIMEOUT_MS = Number(process.env.SUNDIAL_TIMEOUT_MS ?? 60_000);
export const inFirefox = process.env.SUNDIAL_BROWSER === "firefox";
const downloadsPath = mkdtempSync(join(tmpdir(), "sundial-downloads-"));

const executablePath = inFirefox ? findFirefox() : findChromium();
assert.ok(executablePath, "These tests need Chromium: install it, or name it in SUNDIAL_CHROMIUM.");

/** The panel of downloads would take the keyboard from the page. */
const firefoxUserPrefs = { "browser.download.alwaysOpenPanel": false, "browser.download.panel.shown": true };

// This channel drives an ordinary Firefox. Playwright 1.65 and later send it a command that Firefox 153 lacks.
export const browser = await (inFirefox
  ? firefox.launch({ channel: "moz-firefox", executablePath, downloadsPath, firefoxUserPrefs })
  : chromium.launch({ executablePath, downloadsPath }));

after(async () => {
  await browser.close();
  rmSync(downloadsPath, { recursive: true });
});

/** Firefox tells Playwright nothing of a download, so its folder is watched. It writes to NAME.part first. */
async function arrival() {
  for (const end = Date.now() + TIMEOUT_MS; Date.now() < end; await setTimeout(50)) {
    const [name, other] = readdirSync(downloadsPath);
    const path = name && !other && !name.endsWith(".part") && join(downloadsPath, name);
    if (path && statSync(path).size > 0) return { name, bytes: readFileSync(path) };
  }
  assert.fail("nothing was downloaded");
}

/** The name and the bytes of the file that an action downloads. */
export async function downloadOf(page, action) {
  if (inFirefox) {
    for (const name of readdirSync(downloadsPath)) rmSync(join(downloadsPath, name));
    await action();
    return arrival();
  }
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
