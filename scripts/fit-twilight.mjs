// `node scripts/fit-twilight.mjs SITES.csv LOG.csv...`: fits the twilight model's constants to logs whose clocks
// were right. core/evidence/sun/README.md says which.
import { join } from "node:path";
import { main, run } from "./shell.mjs";
import { buildNative } from "./steps.mjs";

await main(() => {
  const program = join(buildNative(["fit_twilight"]), "tests", "bench", "fit_twilight");
  run(program, process.argv.slice(2), { cwd: process.cwd(), stdio: "inherit" });
});
