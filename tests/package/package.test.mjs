// The tarball, installed outside the checkout and used with nothing but Node on the search path.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { findChromium } from "../../scripts/browser.mjs";
import { npm, root } from "../../scripts/shell.mjs";

const app = mkdtempSync(join(tmpdir(), "sundial package "));
const installed = (...path) => join(app, "node_modules", "sundial", ...path);
const manifest = () => JSON.parse(readFileSync(installed("package.json"), "utf8"));
const bare = { cwd: app, env: { PATH: "", SystemRoot: process.env.SystemRoot }, encoding: "utf8" };
const node = (...args) => execFileSync(process.execPath, args, bare);

const USE_THE_API = `
import { createSundial } from "sundial";
async function solve() {
  const sundial = await createSundial();
  const { files, settings } = sundial.simulate({ days: 20, anchors: 5 });
  for (const file of files) if (file.kind !== "truth") await sundial.addFile(file.name, file.bytes);
  const report = sundial.solve({ ...settings, files: { "anchors.csv": { role: "anchors" } } });
  return report.loggers[0]?.segments[0]?.status;
}
`;

before(() => {
  const [program, ...first] = npm();
  const call = (cwd, ...args) =>
    execFileSync(program, [...first, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
  const [{ filename }] = JSON.parse(
    call(root, "pack", "--json", "--ignore-scripts", "--pack-destination", app),
  );
  writeFileSync(join(app, "package.json"), '{ "private": true, "type": "module" }');
  call(app, "install", "--offline", "--no-audit", "--prefix", app, `./${filename}`);
});
after(() => rmSync(app, { recursive: true, force: true }));

test("the command fixes a log", () => {
  const command = installed(manifest().bin.sundial);
  assert.match(readFileSync(command, "utf8"), /^#!\/usr\/bin\/env node\n/);
  node(command, "simulate", "--out", "made", "--days", "200");
  node(command, "fix", "made/logger-1.csv", "--settings", "made/settings.json", "--out", "fixed");
  assert.match(readFileSync(join(app, "fixed", "logger-1.corrected.csv"), "utf8"), /\n2023-0[23]-\d\dT/);
});

test("one command serves the page, to this machine alone", async (t) => {
  const server = spawn(process.execPath, [installed(manifest().bin.sundial), "page", "--no-open"], bare);
  t.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.equal(await (await fetch(address)).text(), readFileSync(join(root, "dist", "sundial.html"), "utf8"));
  assert.equal((await fetch(`${address}package.json`)).status, 404);
});

test("the API imports in Node", () => {
  writeFileSync(join(app, "script.js"), `${USE_THE_API}console.log(await solve());`);
  assert.equal(node("script.js").trim(), "corrected");
});

test("the API has its types", () => {
  const misuse = "// @ts-expect-error\n(await createSundial()).solve({ lat: 'north' });";
  writeFileSync(join(app, "typed.ts"), `${USE_THE_API}await solve();\n${misuse}`);
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es2022"];
  const done = spawnSync(
    process.execPath,
    [join(root, "node_modules/typescript/bin/tsc"), ...options, "typed.ts"],
    bare,
  );
  assert.equal(done.status, 0, done.stdout);
});

test("the API runs in a Vite app", async (t) => {
  writeFileSync(join(app, "index.html"), '<script type="module" src="./main.js"></script>');
  writeFileSync(
    join(app, "main.js"),
    `${USE_THE_API}solve().catch(String).then((text) => { document.title = text; });`,
  );
  const config = { root: app, configFile: false, logLevel: "error" };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  t.after(() => server.close());
  const browser = await chromium.launch({ executablePath: findChromium() });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction(() => document.title);
  assert.equal(await page.title(), "corrected");
});

test("the package carries the licences of the libraries inside it", () => {
  const notices = readFileSync(installed("wasm/dist/NOTICES.txt"), "utf8");
  for (const name of ["Eigen", "fast_float", "@noble/hashes", "fflate", "read-excel-file"]) {
    assert.ok(notices.split("\n").includes(name), name);
  }
});

test("the package needs no other, and keeps to its size", () => {
  assert.equal(manifest().dependencies, undefined);
  const budgets = {
    "dist/sundial.html": 2_000_000,
    "wasm/dist/sundial.wasm": 2_300_000,
    "wasm/dist/cli.cjs": 240_000,
  };
  for (const [file, budget] of Object.entries(budgets)) {
    const { size } = statSync(installed(file));
    assert.ok(size < budget, `${file} has ${size} bytes, and its budget is ${budget}`);
  }
});

test("the citation is of this version", () => {
  assert.ok(readFileSync(installed("CITATION.cff"), "utf8").includes(`\nversion: ${manifest().version}\n`));
});

/** Runs one of the project's scripts where a build can only stop for want of tools. */
function withoutTools(script, variables = {}) {
  const env = { ...bare.env, XDG_CACHE_HOME: mkdtempSync(join(app, "cache")), ...variables };
  return spawnSync(process.execPath, [join(root, "scripts", script)], { ...bare, env });
}

test("npm builds the package to install or pack it, and not to set up a checkout", () => {
  assert.equal(manifest().scripts.prepare, "node scripts/prepare.mjs");
  const builds = (variables) => /micromamba/.test(withoutTools("prepare.mjs", variables).stderr);
  assert.ok(builds({ npm_command: "install", INIT_CWD: app }));
  assert.ok(builds({ npm_command: "install", INIT_CWD: root, npm_config_global: "true" }));
  assert.ok(builds({ npm_command: "pack", INIT_CWD: root }));
  assert.equal(withoutTools("prepare.mjs", { npm_command: "ci", INIT_CWD: root }).status, 0);
});

test("with no tools at all, the build says in two lines what to install", () => {
  const done = withoutTools("build.mjs");
  assert.equal(done.status, 1);
  assert.match(done.stderr.trim(), /^.*micromamba.*\n.*Emscripten.*$/);
});
