// `npm start`: builds everything, then serves the page and reloads it as its sources change.
import { main, runTool, step } from "./shell.mjs";
import { buildAll } from "./steps.mjs";

await main(async () => {
  await buildAll();
  step("Serving the page");
  runTool("vite/bin/vite.js", process.argv.slice(2), { stdio: "inherit" });
});
