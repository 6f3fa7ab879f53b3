// Finds the browsers that the page is tested in.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { run, runTool, Stop, step, which } from "./shell.mjs";

const inProgramFiles = (...path) =>
  [process.env.ProgramFiles, process.env["ProgramFiles(x86)"]]
    .filter(Boolean)
    .map((folder) => join(folder, ...path));

function find(setting, names, places) {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Stop(`${setting} names ${chosen}, which does not exist.`);
  return (
    chosen ||
    [...names.map((name) => which(name)), ...places].find((path) => path && existsSync(path)) ||
    null
  );
}

/** The path of a browser of the Chromium family, or null. */
export function findChromium() {
  return find(
    "SUNDIAL_CHROMIUM",
    ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "microsoft-edge"],
    [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      ...inProgramFiles("Google", "Chrome", "Application", "chrome.exe"),
      ...inProgramFiles("Microsoft", "Edge", "Application", "msedge.exe"),
      createRequire(import.meta.url)("playwright-core").chromium.executablePath(),
    ],
  );
}

/** The path of Firefox, or null. */
export function findFirefox() {
  return find(
    "SUNDIAL_FIREFOX",
    ["firefox", "firefox-esr"],
    ["/Applications/Firefox.app/Contents/MacOS/firefox", ...inProgramFiles("Mozilla Firefox", "firefox.exe")],
  );
}

/** Installs what is missing, and returns the settings that name the browsers to the tests. */
export function provideBrowsers() {
  const missing = [!findChromium() && "chromium", !findFirefox() && "firefox-esr"].filter(Boolean);
  const apt = process.getuid?.() === 0 && which("apt-get");
  if (apt && missing.length > 0) {
    step(`Installing ${missing.join(" and ")}`);
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run(apt, ["update", "-qq"], { env });
    run(apt, ["install", "-y", "-qq", "--no-install-recommends", ...missing], { env });
  } else if (missing.includes("chromium")) {
    step("Installing Playwright's Chromium");
    runTool("playwright-core/cli.js", ["install", "chromium"]);
  }
  const [chromium, firefox] = [findChromium(), findFirefox()];
  if (!chromium)
    throw new Stop("The page's tests need Chromium: install it, or name it in SUNDIAL_CHROMIUM.");
  if (firefox) return { SUNDIAL_CHROMIUM: chromium, SUNDIAL_FIREFOX: firefox };
  console.error(
    "\nFirefox was not found, so its test cannot run. Install it, or name it in SUNDIAL_FIREFOX.",
  );
  return { SUNDIAL_CHROMIUM: chromium };
}
