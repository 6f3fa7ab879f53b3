import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { test } from "node:test";
import { browser } from "../browser.mjs";
import { PAGE, User } from "../user.mjs";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** Serves the built site from a folder, as GitHub Pages does. */
async function serveSite(onRequest = () => {}) {
  const server = createServer(async ({ url }, response) => {
    onRequest(url);
    const name = url.replace(/^\/sundial\//, "") || "index.html";
    const content = await readFile(new URL(`./${name}`, PAGE)).catch(() => null);
    response
      .writeHead(content ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" })
      .end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}/sundial/`, stop };
}

test("sundial.html is under 2 MB, and may not connect to anything", async (t) => {
  assert.ok(readFileSync(new URL(PAGE)).length < 2e6);
  const requests = [];
  const site = await serveSite((url) => requests.push(url));
  t.after(site.stop);
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(PAGE);
  await assert.rejects(page.evaluate((address) => fetch(address, { mode: "no-cors" }), site.address));
  assert.deepEqual(requests, []);
});

test("the site can be installed, works after one visit with its server gone, and offers the one file", async (t) => {
  const site = await serveSite();
  t.after(site.stop);
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(site.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );

  site.stop();
  await page.context().setOffline(true);
  await page.reload();
  const user = new User(page);
  await user.press(/A clock that looks right/);
  await user.findsDrawn(/^After/);
  const { name, bytes } = await user.download("Save for offline use");
  assert.equal(name, "sundial.html");
  assert.ok(bytes.equals(readFileSync(new URL(PAGE))));
});
