// `npm run lint`: the formatters, the type checker and the linters, on all code, tests too.
// `-- FILE...` gives clang-tidy only those files.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { main, output, root, run, runTool, Stop, step } from "./shell.mjs";
import { buildNative, filesIn } from "./steps.mjs";
import { installPackages, linter, tool, toolchain } from "./toolchain.mjs";

const BINDINGS = "wasm/bindings.cpp";

/** The bindings include Emscripten's headers, so the native build's flags do not serve them. */
function bindingFlags() {
  const { env } = toolchain();
  const sysroot = `${output(tool("em-config"), ["CACHE"], { env }).trim()}/sysroot`;
  const libraries = ["include/c++/v1", "include/compat", "include"].map(
    (folder) => `-isystem${sysroot}/${folder}`,
  );
  return ["--", "--target=wasm32-unknown-emscripten", "-std=c++23", "-Icore", "-nostdlibinc", ...libraries];
}

/** Two types of one name compile and link in silence, and then share each other's inline functions. */
function requireDistinctTypes(headers) {
  const seen = new Map();
  for (const header of headers) {
    const text = readFileSync(join(root, header), "utf8");
    const space = text.match(/^namespace ([\w:]+)/m)?.[1];
    for (const [, name] of text.matchAll(/^(?:struct|class|enum class|enum) (\w+)[^;{]*\{/gm)) {
      const type = `${space}::${name}`;
      if (seen.has(type)) throw new Stop(`${type} is defined in both ${seen.get(type)} and ${header}.`);
      seen.set(type, header);
    }
  }
}

/** The folders of core/, each of which may include only from itself and those before it. */
const STAGES =
  "base solar table segments evidence breaks faults timeline solve paper verdict output simulate evaluate job".split(
    " ",
  );

function requireOneWay(files) {
  for (const file of files) {
    const own = STAGES.indexOf(file.split("/")[1]);
    if (own < 0) throw new Stop(`${file} lies in no stage. List its folder in STAGES, in scripts/lint.mjs.`);
    for (const [, stage] of readFileSync(join(root, file), "utf8").matchAll(/^#include "(\w+)\//gm)) {
      if (STAGES.indexOf(stage) > own) throw new Stop(`${file} includes from ${stage}/, a later stage.`);
    }
  }
}

async function tidy(files) {
  const database = buildNative([]);
  step(`clang-tidy, on ${files.length} files`);
  const waiting = [...files];
  const failed = [];
  const work = async () => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      const args = ["--quiet", file, ...(file === BINDINGS ? bindingFlags() : ["-p", database])];
      await promisify(execFile)(linter("clang-tidy"), args, { cwd: root, env: toolchain().env }).catch(
        (error) => {
          console.error(error.stdout || error.message);
          failed.push(file);
        },
      );
    }
  };
  const jobs = Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? availableParallelism());
  await Promise.all(Array.from({ length: jobs }, work));
  if (failed.length > 0) throw new Stop(`clang-tidy objects to ${failed.join(", ")}`);
}

await main(async () => {
  installPackages();
  step("Biome");
  runTool("@biomejs/biome/bin/biome", ["check", "--error-on-warnings"]);
  step("TypeScript");
  for (const project of ["wasm", "web"]) runTool("typescript/bin/tsc", ["-p", project]);
  step("clang-format");
  const sources = ["core", "wasm", "tests"].flatMap(filesIn).filter((file) => /\.[ch]pp$/.test(file));
  run(linter("clang-format"), ["--dry-run", "--Werror", ...sources]);
  requireDistinctTypes(sources.filter((file) => file.endsWith(".hpp")));
  requireOneWay(sources.filter((file) => file.startsWith("core/")));
  const chosen = process.argv.slice(2);
  await tidy(chosen.length > 0 ? chosen : sources.filter((file) => file.endsWith(".cpp")));
});
