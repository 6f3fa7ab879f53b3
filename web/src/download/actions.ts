import { type InputReport, type Report, reportText, settingsText } from "../api.js";
import type { ZipEntry } from "../engine/blobs.js";

import { reportHtml } from "../report/html.js";
import { sample } from "../state/files.js";
import { report as latestReport, refresh } from "../state/solution.js";
import { settings } from "../state/tables.js";
import { engine, liveEngine, runTask } from "../state/tasks.js";
import { saveFile } from "./save.js";

/** The files that stand beside the corrected ones: their types, and how each is made. */
const SIDE_FILES = {
  "report.html": { type: "text/html", text: (report: Report) => reportHtml(engine(), report) },
  "report.json": { type: "application/json", text: async (report: Report) => reportText(report) },
  "corrections.csv": { type: "text/csv", text: () => engine().call("corrections") },
  "sundial-settings.json": { type: "application/json", text: async () => settingsText(settings.value) },
};

/** What the published method gives is for comparison, and says so in its name. */
export const labelled = ({ method }: Report, name: string) =>
  method === "paper" ? `paper-comparison.${name}` : name;

/** Runs a download from the engine's solution, provided that it is still the one that the user saw. */
function download(report: Report, name: string, make: () => Promise<Blob>): void {
  void runTask(`Writing ${name}`, async (cancelled) => {
    if (report !== latestReport.value)
      throw new Error("The result has just changed. Look at it, and download again.");
    if (engine().stopped) return refresh();
    const content = await make();
    if (!cancelled.aborted) saveFile(labelled(report, name), content);
  });
}

export function saveCorrected(report: Report, { name, output }: InputReport): void {
  if (output) download(report, output, () => engine().call("correctedFile", name));
}

export function saveSideFile(report: Report, name: keyof typeof SIDE_FILES): void {
  const { type, text } = SIDE_FILES[name];
  download(report, name, async () => new Blob([await text(report)], { type }));
}

export function saveEverything(report: Report): void {
  download(report, "sundial-results.zip", async () => {
    const entries = report.inputs.flatMap(({ name, output }): ZipEntry[] =>
      output ? [{ name: labelled(report, output), correctedFrom: name }] : [],
    );
    for (const [name, { text }] of Object.entries(SIDE_FILES)) {
      entries.push({ name: labelled(report, name), content: await text(report) });
    }
    return engine().call("zip", entries);
  });
}

export function saveSample(): void {
  const entries = sample.value?.files.map(({ name, bytes }) => ({ name, content: bytes })) ?? [];
  void runTask("Packing the sample", async () =>
    saveFile("sundial-sample.zip", await (await liveEngine()).call("zip", entries)),
  );
}
