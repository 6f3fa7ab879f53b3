import { notices } from "../../scripts/licences.mjs";

/** The packages whose code or data is inside the page. Their licences ask to travel with it. */
const BUNDLED = [
  "@noble/hashes",
  "@photostructure/tz-lookup",
  "@preact/signals",
  "@zip.js/zip.js",
  "chardet",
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

export const licenceComment = (): string => `<!--\n${notices(BUNDLED).replaceAll("--", "- -")}\n-->\n`;
