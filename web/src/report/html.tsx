import { render } from "preact";
import type { Report } from "../api.js";
import type { Engine } from "../engine/engine.js";
import styles from "../styles/report.css?inline";
import { Document } from "./Document.js";
import { drawFigures } from "./figures.js";

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One file with no scripts and no links to others. The browser writes its markup, so that names stay text. */
export async function reportHtml(engine: Engine, report: Report): Promise<string> {
  const body = document.createElement("div");
  render(<Document report={report} figures={await drawFigures(engine, report)} />, body);
  const content = body.innerHTML;
  render(null, body);
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>Sundial report</title><style>${styles}</style></head><body>${content}</body></html>\n`,
  ].join("\n");
}
