// The licences that ask to travel with the package's bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, Stop } from "./shell.mjs";

function licenceOf(name) {
  const folder = join(root, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Stop(`There is no licence file in ${folder}.`);
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

/** Those of the libraries compiled into the module, and of each npm package in these results of Rolldown. */
export function noticesFor(bundles) {
  const modules = bundles.flatMap(({ output }) => output.flatMap((chunk) => chunk.moduleIds ?? []));
  const names = modules.flatMap(
    (id) => id.replaceAll("\\", "/").match(/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  const compiled = readFileSync(join(root, "wasm", "compiled-libraries.txt"), "utf8");
  return [compiled, ...[...new Set(names)].sort().map(licenceOf)].join("\n\n");
}
