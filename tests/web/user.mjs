// The things that a user does on the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { browser, downloadOf, TIMEOUT_MS } from "./browser.mjs";

/** SUNDIAL_PAGE names another build of the page, to show that a test fails on it. */
export const PAGE = process.env.SUNDIAL_PAGE
  ? pathToFileURL(process.env.SUNDIAL_PAGE).href
  : new URL("../../dist/sundial.html", import.meta.url).href;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export class User {
  constructor(page) {
    this.page = page;
  }

  button = (name) => this.page.getByRole("button", { name, exact: typeof name === "string" });
  field = (label) => this.page.getByLabel(label, { exact: typeof label === "string" });
  unfold = (summary) => this.page.locator("summary", { hasText: summary }).click();
  unfoldAll = () =>
    this.page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.open = true;
    });
  verdict = () => this.page.getByRole("region", { name: "Verdict" }).innerText();
  sees = (text) => this.page.locator("main :not(.spoken)").getByText(text).first().waitFor();

  /** Drops files on the page, as from a file manager, and waits for what follows. */
  async drop(...files) {
    const sent = files.map(({ name, text, bytes }) => ({ name, text, base64: bytes?.toString("base64") }));
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const { name, text, base64 } of files) {
        const content = base64 ? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) : text;
        dataTransfer.items.add(new File([content], name));
      }
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, sent);
    await this.settled();
  }

  /** Waits until the page has nothing more to do. */
  async settled() {
    await this.page.waitForFunction(() => !document.querySelector('.activity.working, [aria-busy="true"]'));
  }

  async press(name) {
    await this.button(name).click();
    await this.settled();
  }

  /** Replaces a field's text. The last key is a real one, since Firefox takes no filled text for a change. */
  async enter(label, text) {
    const field = this.field(label);
    if ((await field.getAttribute("type")) !== "text") return field.fill(text);
    await field.fill(text ? text.slice(0, -1) : " ");
    await field.press("End");
    await (text ? field.pressSequentially(text.at(-1)) : field.press("Backspace"));
  }

  async type(label, text) {
    await this.enter(label, text);
    await this.field(label).blur();
    await this.settled();
  }

  async choose(label, option) {
    await this.field(label).selectOption({ label: option });
    await this.settled();
  }

  /** Picks files in the chooser that a button opens. */
  async pick(button, ...files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(
      files.map(({ name, text }) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
    );
    await this.settled();
  }

  /** Pins the last row of the logger on show to an ISO time in UTC. */
  async pinLastRow(utc) {
    const time = this.field("The true time was");
    if (!(await time.isVisible())) await this.unfold("Pin a time that you know");
    await time.fill(utc.replace(/(:00)?Z/, ""));
    await this.choose("In the zone", "UTC");
    await this.press("Pin this time");
  }

  /** The file that an action downloads. */
  async saved(action) {
    const { name, bytes } = await downloadOf(this.page, action);
    return { name, bytes, text: bytes.toString() };
  }

  download = (button) => this.saved(() => this.button(button).click());
  corrected = async () => (await this.download("Download the corrected file")).text;

  /** The texts in a downloaded zip, by name. */
  async unzip(button) {
    const files = unzipSync((await this.download(button)).bytes);
    return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes)]));
  }

  plot = (title) =>
    this.page.locator("figure.plot", {
      has: this.page.getByRole("heading", { name: title, exact: typeof title === "string" }),
    });

  /** Waits until each plot has data on it. Its axes and grid are grey, so only data is coloured. */
  async findsDrawn(...titles) {
    for (const title of titles) {
      const frame = await this.plot(title).locator(".plot-frame").elementHandle();
      await this.page.waitForFunction((frame) => {
        const canvas = frame.querySelector("canvas");
        const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        let coloured = 0;
        for (let at = 0; at < pixels.length; at += 4) {
          if (pixels[at + 3] > 128 && Math.abs(pixels[at] - pixels[at + 2]) > 80) coloured++;
        }
        return coloured > 30;
      }, frame);
    }
  }

  async assertAccessible() {
    await this.page.evaluate(AXE);
    const { violations } = await this.page.evaluate(() =>
      axe.run({ preload: false, resultTypes: ["violations"] }),
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    const overflow = await this.page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    assert.ok(overflow <= 0, `the page is ${overflow} px wider than the window`);
  }
}

/** A test on a fresh sundial.html, from disk and with the network off. Any error or request fails it. */
export function flow(name, steps, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    const complaints = [];
    context.on(
      "request",
      (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()),
    );
    context.on("weberror", (error) => complaints.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    try {
      const page = await context.newPage();
      await page.goto(PAGE);
      await steps(new User(page));
      assert.deepEqual(complaints, []);
    } finally {
      await context.close();
    }
  });
}
