// `npm test`: builds and runs every test. `-- core wasm builds web package` picks suites;
// `-- --sanitize` runs the core's under the address and undefined-behaviour sanitizers.
import { availableParallelism } from "node:os";
import { provideBrowsers } from "./browser.mjs";
import { main, run, Stop, step } from "./shell.mjs";
import { buildAll, buildNative, buildNativeFix, buildPackage, filesIn } from "./steps.mjs";
import { tool, toolchain } from "./toolchain.mjs";

const args = process.argv.slice(2);
const sanitize = args.includes("--sanitize");

function nodeTests(folder, settings = {}) {
  const files = filesIn(folder).filter((file) => file.endsWith(".test.mjs"));
  if (files.length === 0) throw new Stop(`There are no tests in ${folder}.`);
  step(`Testing ${folder}`);
  run(process.execPath, ["--import", "tsx", "--test", "--test-reporter=spec", ...files], {
    env: { ...process.env, ...settings },
  });
}

const suites = {
  core() {
    const folder = buildNative(["all"], { sanitize });
    step("Testing tests/core");
    const options = ["--output-on-failure", "--no-tests=error", "--parallel", String(availableParallelism())];
    run(tool("ctest"), ["--test-dir", folder, ...options], { env: toolchain().env });
  },
  async wasm() {
    await buildPackage();
    nodeTests("tests/wasm");
  },
  async builds() {
    await buildPackage();
    nodeTests("tests/builds", { SUNDIAL_NATIVE_FIX: buildNativeFix({ sanitize }) });
  },
  async web() {
    await buildAll();
    nodeTests("tests/web", provideBrowsers());
  },
  async package() {
    await buildAll();
    nodeTests("tests/package", provideBrowsers());
  },
};

await main(async () => {
  const named = args.filter((arg) => arg !== "--sanitize");
  const unknown = named.find((name) => !Object.hasOwn(suites, name));
  if (unknown)
    throw new Stop(`There is no suite "${unknown}". Choose from ${Object.keys(suites).join(", ")}.`);
  for (const name of named.length > 0 ? named : Object.keys(suites)) await suites[name]();
});
