// `npm run pictures`: builds the page, and takes the pictures in docs/images from its samples.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findChromium } from "./browser.mjs";
import { main, root, Stop, step } from "./shell.mjs";
import { buildAll } from "./steps.mjs";

const REBOOTED = /A logger that rebooted/;

/** Waits until nothing is being solved, and each plot within `area` is drawn. */
async function drawn(page, area) {
  await page.waitForFunction(() => !document.querySelector('.activity.working, [aria-busy="true"]'));
  await area.locator("canvas").first().waitFor();
  for (const frame of await area.locator(".plot-frame").all()) await frame.locator("canvas").waitFor();
}

async function drop(page, files) {
  const chosen = files.map(({ name, bytes }) => ({ name, mimeType: "text/csv", buffer: Buffer.from(bytes) }));
  await page.locator('input[type="file"]').first().setInputFiles(chosen);
}

/** Loads a sample, and returns the element of that kind which holds a plot with this title. */
async function plotsOf(page, sample, selector, title) {
  await page.getByRole("button", { name: sample }).click();
  const plots = page.locator(selector, { has: page.getByRole("heading", { name: title }) });
  await plots.scrollIntoViewIfNeeded();
  await drawn(page, plots);
  return plots;
}

/** Each leads a fresh page to a state, and returns what to picture. */
const PICTURES = {
  async "first-look"(page) {
    // The sample's files, dropped with nothing known of them.
    await page.getByRole("button", { name: REBOOTED }).click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Download its files and true times" }).click(),
    ]);
    const { unzipSync } = await import("fflate");
    const name = "logger-1.csv";
    const bytes = unzipSync(readFileSync(await download.path()))[name];
    await page.getByRole("button", { name: "Start over" }).click();
    await drop(page, [{ name, bytes }]);
    await page.getByText("Where was the logger").waitFor();
    await page.getByLabel("Position", { exact: true }).fill("45.4, -75.7");
    await drawn(page, page.locator(".outcome"));
    return page.locator(".outcome");
  },
  async page(page) {
    await page.getByRole("button", { name: REBOOTED }).click();
    const images = page.locator("section", { has: page.locator("#light") });
    await drawn(page, images);
    const { y, height } = await images.boundingBox();
    await page.setViewportSize({ width: 1280, height: Math.ceil(y + height + 8) });
    return page;
  },
  twilight: (page) => plotsOf(page, REBOOTED, ".pair", "Length of day"),
  noons: (page) => plotsOf(page, /A clock that looks right/, "figure.plot", "The clock against the sun"),
  async fleet(page) {
    await page.getByRole("button", { name: /A fleet and a weather station/ }).click();
    return page.getByRole("region", { name: "All loggers" });
  },
  async lag(page, sundial, { settingsText }) {
    const { files, settings } = sundial.simulate({
      seed: 3,
      start: "2023-04-10",
      days: 14,
      clock: "counter",
      reboots: 0,
    });
    const logs = files.filter(({ kind }) => kind === "log");
    await drop(page, [...logs, { name: "settings.json", bytes: settingsText(settings) }]);
    const lag = page.locator("div:has(> figure.plot):has(> .inline-form)");
    await lag.scrollIntoViewIfNeeded();
    await drawn(page, lag);
    return lag;
  },
};

await main(async () => {
  await buildAll();
  const executablePath = findChromium();
  if (!executablePath)
    throw new Stop("The pictures need Chromium: install it, or name it in SUNDIAL_CHROMIUM.");
  const [{ chromium }, api] = await Promise.all([import("playwright-core"), import("../wasm/dist/node.js")]);
  const sundial = await api.createSundial();
  const browser = await chromium.launch({ executablePath });
  try {
    for (const [name, prepare] of Object.entries(PICTURES)) {
      step(`Taking docs/images/${name}.png`);
      const page = await browser.newPage({ viewport: { width: 1280, height: 1200 }, colorScheme: "light" });
      await page.goto(pathToFileURL(join(root, "dist", "sundial.html")).href);
      await page.evaluate(() => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(".history, .activity { display: none }");
        document.adoptedStyleSheets = [sheet];
      });
      const subject = await prepare(page, sundial, api);
      await subject.screenshot({ path: join(root, "docs", "images", `${name}.png`), animations: "disabled" });
      await page.close();
    }
  } finally {
    await browser.close();
  }
});
