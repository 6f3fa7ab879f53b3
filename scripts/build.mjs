// `npm run build`: everything. With `-- --no-page`, only the typed API and the command.
import { main } from "./shell.mjs";
import { buildAll, buildPackage } from "./steps.mjs";

await main(process.argv.includes("--no-page") ? buildPackage : buildAll);
