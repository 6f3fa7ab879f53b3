// npm runs this to pack the project, or to install it from a git URL. Both need the build.
// It also runs it after `npm install` or for `npx sundial` in a checkout, which do not.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { main, root } from "./shell.mjs";
import { buildAll } from "./steps.mjs";

const { npm_command: command, INIT_CWD: calledIn = root, npm_config_global: global } = process.env;
const running = command === "exec" && existsSync(resolve(root, "wasm", "dist", "cli.cjs"));
const settingUp = /^(install|ci)$/.test(command) && resolve(calledIn) === resolve(root) && global !== "true";
if (!settingUp && !running) await main(buildAll);
