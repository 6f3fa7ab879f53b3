import { readdirSync, readFileSync } from "node:fs";

/** The packages whose code or data is inside the page. Their licences ask to travel with it. */
const BUNDLED = [
  "@noble/hashes",
  "@photostructure/tz-lookup",
  "@preact/signals",
  "comlink",
  "d3-array",
  "d3-geo",
  "fflate",
  "preact",
  "read-excel-file",
  "saxen",
  "topojson-client",
  "uplot",
  "worker-f",
  "world-atlas",
];

function licenceIn(folder: URL): string {
  const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!name) throw new Error(`No licence file in ${folder}`);
  return readFileSync(new URL(name, folder), "utf8");
}

export function licenceComment(): string {
  const root = new URL("../../", import.meta.url);
  const texts = BUNDLED.map((name) => `${name}\n\n${licenceIn(new URL(`node_modules/${name}/`, root))}`);
  const compiled = readFileSync(new URL("wasm/compiled-libraries.txt", root), "utf8");
  const all = [`Sundial\n\n${licenceIn(root)}`, compiled, ...texts].join("\n\n");
  return `<!--\n${all.replaceAll("--", "- -")}\n-->\n`;
}
