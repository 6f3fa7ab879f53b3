// The page's speed, as a user meets it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { provideBrowsers } from "../../scripts/browser.mjs";
import { root } from "../../scripts/shell.mjs";
import { median } from "./measure.mjs";

/** A user takes at least this long to find a file, and meanwhile the page starts its worker. */
const FINDING_MS = 1500;

/** Runs in the page: drops the files, and waits for a frame with the verdict and the first segment's plots. */
async function timeDrop(files) {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  const frame = () => new Promise(requestAnimationFrame);
  const drawn = () =>
    document.querySelector(".verdict") &&
    !document.querySelector('.activity.working, [aria-busy="true"]') &&
    [...document.querySelectorAll("figure.plot:has(canvas)")].some((plot) =>
      plot.textContent.includes("Length of day"),
    );
  const start = performance.now();
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  while (!drawn()) {
    if (performance.now() - start > 60_000) throw new Error("Nothing was drawn.");
    await frame();
  }
  await frame();
  return (performance.now() - start) / 1000;
}

/** The median seconds from dropping a log and its settings on a newly opened sundial.html to the result. */
export async function dropToDrawn({ folder }, runs) {
  const files = ["logger-1.csv", "settings.json"].map((name) => [
    name,
    readFileSync(join(folder, name), "utf8"),
  ]);
  const browser = await chromium.launch({ executablePath: provideBrowsers().SUNDIAL_CHROMIUM });
  try {
    const seconds = [];
    for (let run = 0; run < runs; run++) {
      const page = await browser.newPage();
      await page.goto(pathToFileURL(join(root, "dist", "sundial.html")).href);
      await page.waitForTimeout(FINDING_MS);
      seconds.push(await page.evaluate(timeDrop, files));
      await page.close();
    }
    return median(seconds);
  } finally {
    await browser.close();
  }
}
