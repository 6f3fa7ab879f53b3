// What lies among the logs of a folder or an archive and is none, as far as its name or its first bytes show.
// The core judges the rest by their content.

export const EARLIER_OUTPUT = "It is the output of an earlier run.";

const KINDS: [names: RegExp, reason: string][] = [
  [/(^|\/)(\.(?!\.?\/)|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)/i, "It is a hidden or system file."],
  [/(^|\/)(paper-comparison\.)?sundial-results[^/]*\.zip$/i, EARLIER_OUTPUT],
  [
    /\.(png|jpe?g|gif|svg|heic|tiff?|bmp|webp|cr2|nef|mp[34]|mov|avi|wav|flac)$/i,
    "It is a picture or a recording.",
  ],
  [/(^|\/)(readme|licen[cs]e)[^/]*$|\.(pdf|docx?|pptx?|od[tp]|rtf|md|html?)$/i, "It is a document."],
  [
    /\.(json|xml|km[lz]|gpx|shp|shx|prj|gpkg|r|rmd|rproj|rdata|rds|py|ipynb|sh)$/i,
    "It is a script, a map or metadata.",
  ],
];

/** Why a file of this name is no log; undefined where it may be one. */
export const whyNoLog = (path: string): string | undefined => KINDS.find(([names]) => names.test(path))?.[1];

/** Enough of a file for `isOwnOutput`. */
export const HEAD_BYTES = 512;

/** A spreadsheet may have saved a table again, with quotes or another delimiter. */
const OWN_TABLES = /^(utc_time,time_status|logger,segment,first_row|file,logger,outcome,utc_start),/;
const OWN_DOCUMENTS = /^\{\s*"format":\s*"sundial-|^<!doctype html>.*<title>Sundial report</s;

/** Whether a file that begins with these bytes was written by Sundial. */
export function isOwnOutput(bytes: Uint8Array): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  return OWN_DOCUMENTS.test(head) || OWN_TABLES.test(head.replaceAll('"', "").replace(/[;\t]/g, ","));
}
