import { reportText } from "./stored.js";
import type { OutputFile, Sundial } from "./types/api.js";
import type { Report } from "./types/report.js";

/** Every file of a solution. The command and the page's zip both write this list. */
export function outputsOf(sundial: Sundial, report: Report): OutputFile[] {
  if (report.loggers.length === 0) return [];
  const texts = {
    "corrections.csv": () => sundial.corrections(),
    "summary.csv": () => sundial.summary(report),
    "report.html": () => sundial.reportHtml(report),
    "report.json": () => reportText(report),
  };
  return [
    ...report.inputs.flatMap(({ name, output, rows }) =>
      output ? { path: output, rows, content: () => sundial.correctedFile(name) } : [],
    ),
    ...report.merged.map((path) => ({ path, content: () => sundial.mergedFile(path) })),
    ...Object.entries(texts).map(([path, text]) => ({
      path,
      content: () => [new TextEncoder().encode(text())],
    })),
  ];
}
