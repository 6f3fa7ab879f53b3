// The licences that ask to travel with the package's bundles and with the page.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, Stop } from "./shell.mjs";

function licenceOf(name) {
  const folder = join(root, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Stop(`There is no licence file in ${folder}.`);
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

/**
 * Sundial's own, those of the libraries compiled into the module, and those of these npm packages.
 * @param {readonly string[]} names
 */
export function notices(names) {
  const textOf = (...path) => readFileSync(join(root, ...path), "utf8");
  const own = [`Sundial\n\n${textOf("LICENSE")}`, textOf("wasm", "compiled-libraries.txt")];
  return [...own, ...[...new Set(names)].sort().map(licenceOf)].join("\n\n");
}

/** The notices for the npm packages in these results of Rolldown. */
export function noticesFor(bundles) {
  const modules = bundles.flatMap(({ output }) => output.flatMap((chunk) => chunk.moduleIds ?? []));
  const names = modules.flatMap(
    (id) => id.replaceAll("\\", "/").match(/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  return notices(names);
}
