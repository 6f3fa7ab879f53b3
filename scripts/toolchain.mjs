// Finds or installs what the build needs: the npm packages, Emscripten, CMake and the C++ libraries.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { npm, output, root, run, Stop, step, which, windows } from "./shell.mjs";

const COMPILERS = [
  "emscripten=4.0.9",
  "eigen=5.0.1",
  "fast_float=8.1.0",
  "nlohmann_json=3.12.0",
  "gtest=1.18.0",
  "cmake=4.4.4",
  "ninja=1.13.2",
  "clang-tools=21.1.8",
  "cxx-compiler=2.0.0",
];
/** From version 22 clang-tidy skips the system's headers, and is several times faster. Emscripten needs 21. */
const LINTERS = ["clang-tools=22.1.0", "clang=22.1.0"];
const OLDEST_EMSCRIPTEN = 4;
/** conda-forge's Emscripten comes with Binaryen 117, which rejects the options that it is given. */
const OLDEST_BINARYEN = 121;

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));
const firstNumber = (text, pattern) => Number(text?.match(pattern)?.[1] ?? 0);

/** Installs the locked npm packages, unless each is already there at its version. */
export function installPackages() {
  const installed = ([name, version]) =>
    existsSync(join(root, "node_modules", name, "package.json")) &&
    readJson("node_modules", name, "package.json").version === version;
  if (Object.entries(readJson("package.json").devDependencies).every(installed)) return;
  step("Installing the npm packages");
  const [program, ...args] = npm();
  // Under `npm install --global GIT_URL` or `npm pack --dry-run`, the outer npm's settings are inherited.
  const here = ["--global=false", "--dry-run=false", "--prefix", root];
  run(program, [...args, "ci", "--include=dev", "--ignore-scripts", ...here]);
}

function cacheFolder() {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (windows) return process.env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** The machine's own tools, where Emscripten is recent and CMake finds a compiler and the libraries. */
function installedTools() {
  const [emcc, cmake] = [which("emcc"), which("cmake")];
  if (!emcc || !cmake || firstNumber(output(emcc, ["--version"]), /(\d+)\.\d+\.\d+/) < OLDEST_EMSCRIPTEN) {
    return null;
  }
  const probe = join(root, "build", "probe");
  if (output(cmake, ["-S", join(root, "scripts", "probe"), "-B", probe]) !== null) return { ...process.env };
  rmSync(probe, { recursive: true, force: true });
  return null;
}

function condaManager() {
  const { MAMBA_EXE, CONDA_EXE } = process.env;
  const candidates = [MAMBA_EXE, ...["micromamba", "mamba", "conda"].map((name) => which(name)), CONDA_EXE];
  return candidates.find((path) => path && existsSync(path));
}

/**
 * The folder of a pinned environment, which all checkouts share. Its name changes with the list of packages.
 * Null where it is not there and nothing can create it.
 */
function condaEnvironment(name, packages) {
  const pins = createHash("sha256").update(packages.join()).digest("hex").slice(0, 8);
  const prefix = join(cacheFolder(), "sundial", `${name}-${pins}`);
  const finished = join(prefix, "sundial-ready");
  if (existsSync(finished)) return prefix;
  const manager = condaManager();
  if (!manager) return null;
  step(`Installing the ${name}, once, in ${prefix}`);
  rmSync(prefix, { recursive: true, force: true });
  mkdirSync(dirname(prefix), { recursive: true });
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run(manager, ["create", "--yes", "--prefix", prefix, ...channel, ...packages]);
  writeFileSync(finished, "");
  return prefix;
}

const librariesIn = (prefix) => (windows ? join(prefix, "Library") : prefix);

function condaTools() {
  const prefix = condaEnvironment("toolchain", COMPILERS);
  if (!prefix) {
    throw new Stop(
      "To build Sundial, install micromamba, mamba or conda, and run this again: it fetches the rest.\n" +
        "Or install Emscripten 4.0 or later, CMake, Eigen, fast_float, nlohmann_json and GoogleTest.",
    );
  }
  const libraries = librariesIn(prefix);
  const folders = [join(libraries, "bin"), ...(windows ? [prefix, join(prefix, "Scripts")] : [])];
  // Another Emscripten's settings, or another compiler's flags, would be mixed with these tools.
  const foreign = /^(path|emsdk.*|em_config|em_cache|llvm|binaryen|cflags|cxxflags|cppflags|ldflags)$/i;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name))),
    PATH: [...folders, process.env.PATH].join(delimiter),
    CMAKE_PREFIX_PATH: libraries,
    CXX: "clang++",
  };
}

let found;

/** The environment variables under which the C++ tools run, and Emscripten's folder. */
export function toolchain() {
  if (found) return found;
  const env = installedTools() ?? condaTools();
  const setting = (name) => output(which("em-config", env) ?? "em-config", [name], { env })?.trim() ?? "";
  const optimiser = output(join(setting("BINARYEN_ROOT"), "bin", "wasm-opt"), ["--version"], { env });
  if (firstNumber(optimiser, /version (\d+)/) < OLDEST_BINARYEN) {
    env.EM_BINARYEN_ROOT = join(root, "node_modules", "binaryen");
  }
  found = { env, emscripten: setting("EMSCRIPTEN_ROOT") };
  return found;
}

/** The full path of one of the toolchain's programs. */
export function tool(name) {
  const path = which(name, toolchain().env);
  if (!path) throw new Stop(`This needs ${name}, which is not installed.`);
  return path;
}

/** The full path of clang-format or clang-tidy: the pinned one, or without conda the machine's own. */
export function linter(name) {
  const prefix = condaEnvironment("linters", LINTERS);
  return prefix ? join(librariesIn(prefix), "bin", name) : tool(name);
}
