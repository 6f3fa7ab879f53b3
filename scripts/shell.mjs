// What every script needs: the project's folder, and other programs run without a shell.
import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const windows = process.platform === "win32";

/** A failure that its message explains, so that no stack is printed. */
export class Stop extends Error {}

export function step(title) {
  console.error(`\n== ${title}`);
}

/** The full path of a program on the search path, or null. */
export function which(name, env = process.env) {
  const endings = windows ? [".exe", ".bat", ".cmd"] : [""];
  for (const folder of (env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean)) {
    for (const path of endings.map((ending) => join(folder, name + ending))) {
      try {
        accessSync(path, constants.X_OK);
        if (statSync(path).isFile()) return path;
      } catch {
        // Not in this folder.
      }
    }
  }
  return null;
}

function spawn(program, args, options) {
  // Windows runs a batch file only through its command interpreter, which splits at spaces.
  if (!/\.(bat|cmd)$/i.test(program)) return spawnSync(program, args, { cwd: root, ...options });
  const line = [program, ...args].map((word) => `"${word}"`).join(" ");
  return spawnSync(line, { cwd: root, shell: true, ...options });
}

/** Runs a program in view. It writes to standard error, as `npm pack --json` owns standard output. */
export function run(program, args, options = {}) {
  const { status, error } = spawn(program, args, { stdio: ["inherit", 2, 2], ...options });
  if (status !== 0)
    throw new Stop(`Failed: ${[program, ...args.slice(0, 4)].join(" ")} ...\n${error?.message ?? ""}`.trim());
}

/** What a program prints, or null where it fails. */
export function output(program, args, options = {}) {
  const { status, stdout } = spawn(program, args, { encoding: "utf8", ...options });
  return status === 0 ? stdout : null;
}

/** Runs a script of an installed npm package on this same Node. */
export function runTool(script, args, options = {}) {
  run(process.execPath, [join(root, "node_modules", script), ...args], options);
}

/** The program and the first arguments that call npm. */
export function npm() {
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? [process.execPath, script] : [which("npm") ?? "npm"];
}

/** Runs a script's work, and turns a `Stop` into its message and a failing exit status. */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
