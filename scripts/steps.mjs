// The steps of the build. Each does nothing where its result is up to date.
import { createHash } from "node:crypto";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { noticesFor } from "./licences.mjs";
import { root, run, runTool, step, which } from "./shell.mjs";
import { installPackages, tool, toolchain } from "./toolchain.mjs";

const at = (...path) => join(root, ...path);
const textOf = (path) => (existsSync(path) ? readFileSync(path, "utf8") : null);

/** The files at or below a path of the project. */
export function filesIn(path) {
  if (!existsSync(at(path))) return [];
  if (!statSync(at(path)).isDirectory()) return [path];
  return readdirSync(at(path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/** Runs `make` unless the files that it reads and writes are as it left them. */
async function whenChanged(name, paths, make) {
  const fingerprint = () =>
    ["package-lock.json", "package.json", "scripts", "tsconfig.base.json", ...paths]
      .flatMap(filesIn)
      .reduce((hash, file) => hash.update(file).update(readFileSync(at(file))), createHash("sha256"))
      .digest("hex");
  const stamp = at("build", `${name}.stamp`);
  if (textOf(stamp) === fingerprint()) return;
  step(`Building the ${name}`);
  await make();
  writeFileSync(stamp, fingerprint());
}

/** Configures `build/NAME`, afresh where the options or the tools have changed, and builds targets in it. */
function cmake(name, options, targets) {
  const { env } = toolchain();
  const folder = at("build", name);
  const args = ["-S", root, "-B", folder, ...(which("ninja", env) ? ["-G", "Ninja"] : []), ...options];
  if (process.env.CI) args.push("-DCMAKE_COMPILE_WARNING_AS_ERROR=ON");
  const stamp = join(folder, "options.stamp");
  const call = JSON.stringify([tool("cmake"), ...args]);
  if (textOf(stamp) !== call) {
    run(tool("cmake"), ["--fresh", ...args], { env });
    writeFileSync(stamp, call);
  }
  if (targets.length === 0) return folder;
  const jobs = env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run(tool("cmake"), ["--build", folder, "--parallel", jobs, "--target", ...targets], { env });
  return folder;
}

/** The core for this machine, with or without the sanitizers. Returns the build's folder. */
export function buildNative(targets, { sanitize = false } = {}) {
  const name = sanitize ? "sanitize" : "native";
  step(`Compiling the core for this machine, in build/${name}`);
  return cmake(name, [`-DSUNDIAL_SANITIZE=${sanitize ? "ON" : "OFF"}`], targets);
}

/** `fix` as a program for this machine. Returns its path. */
export const buildNativeFix = (options) =>
  join(buildNative(["native_fix"], options), "tests", "bench", "native_fix");

/** The core as WebAssembly, with Emscripten's loader, in wasm/generated. */
async function buildWasm() {
  installPackages();
  const platform = join(toolchain().emscripten, "cmake", "Modules", "Platform", "Emscripten.cmake");
  step("Compiling the core to WebAssembly (the first time takes a few minutes)");
  const folder = cmake("wasm", [`-DCMAKE_TOOLCHAIN_FILE=${platform}`], ["sundial"]);
  await whenChanged(
    "loader",
    ["build/wasm/wasm/sundial.js", "build/wasm/wasm/sundial.wasm", "wasm/generated"],
    () => {
      cpSync(join(folder, "wasm", "sundial.wasm"), at("wasm", "generated", "sundial.wasm"));
      // The loader is always handed the module. With its fallback address left in, bundlers would embed a copy.
      const loader = readFileSync(join(folder, "wasm", "sundial.js"), "utf8").replaceAll(
        /new URL\(["']sundial\.wasm["'],\s*import\.meta\.url\)\.href|import\.meta\.url/g,
        '""',
      );
      writeFileSync(at("wasm", "generated", "sundial.js"), loader);
    },
  );
}

/** The typed API and the command, in wasm/dist. */
export async function buildPackage() {
  await buildWasm();
  await whenChanged("package", ["wasm"], async () => {
    const { build } = await import("rolldown");
    const dir = at("wasm", "dist");
    rmSync(dir, { recursive: true, force: true });
    mkdirSync(dir);
    const source = (file) => at("wasm", "src", file);
    const library = await build({
      input: { index: source("index.ts") },
      platform: "browser",
      output: { dir, chunkFileNames: "index-[name].js" },
    });
    const node = await build({
      input: { node: source("node.ts") },
      platform: "node",
      output: { dir, chunkFileNames: "node-[name].js" },
    });
    // Node starts CommonJS about 10 ms sooner than a module.
    const command = await build({
      input: { cli: source("cli/main.ts") },
      platform: "node",
      output: { dir, format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "cli-[name].cjs" },
    });
    chmodSync(join(dir, "cli.cjs"), 0o755);
    writeFileSync(join(dir, "NOTICES.txt"), noticesFor([library, node, command]));
    cpSync(at("wasm", "generated", "sundial.wasm"), join(dir, "sundial.wasm"));
    const declarations = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly"];
    runTool("typescript/bin/tsc", ["-p", "wasm", ...declarations, "--outDir", join(dir, "types")]);
  });
}

/** The package, then the static site and sundial.html, in dist. */
export async function buildAll() {
  await buildPackage();
  await whenChanged(
    "page",
    ["vite.config.ts", "web", "public", "wasm/src", "wasm/compiled-libraries.txt", "wasm/generated", "dist"],
    () => runTool("vite/bin/vite.js", ["build"]),
  );
}
