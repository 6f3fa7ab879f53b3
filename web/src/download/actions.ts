import { projectEntries, type Report, reportText, settingsText } from "../api.js";
import { displaced } from "../state/displaced.js";
import { markSaved, project } from "../state/project.js";
import { refresh, report, stale } from "../state/solution.js";
import { settings } from "../state/tables.js";
import { engine, liveEngine, runTask } from "../state/tasks.js";
import { saveFile } from "./save.js";

const SETTINGS_FILE = "sundial-settings.json";

/** The files that stand beside the corrected ones: their types, and how each is made. */
const SIDE_FILES = {
  "report.html": { type: "text/html", text: (solved: Report) => engine().call("reportHtml", solved) },
  "report.json": { type: "application/json", text: async (solved: Report) => reportText(solved) },
  "summary.csv": { type: "text/csv", text: (solved: Report) => engine().call("summary", solved) },
  "corrections.csv": { type: "text/csv", text: () => engine().call("corrections") },
};

/** What the published method gives is for comparison, and says so in its name. */
export const labelled = (name: string) =>
  project.value.settings.method === "paper" ? `paper-comparison.${name}` : name;

/**
 * Runs work on the solution of the project as it stands. A click made straight after an edit thus waits for
 * that edit to be solved.
 */
export function withSolution(
  task: string,
  work: (solved: Report | null, cancelled: AbortSignal) => Promise<void>,
): void {
  void runTask(task, async (cancelled) => {
    if (engine().stopped && report.value) refresh();
    if (stale.value) return withSolution(task, work);
    if (displaced.value) throw new Error("Nothing was saved. First say whether your edits still hold.");
    await work(report.value, cancelled);
  });
}

export const NO_RESULT = "Nothing was saved, as the last change left no result. See the note at the top.";

/** Saves a file made from one project and its solution. `holdsEdits` is for those that can be opened again. */
function download(name: string, make: (solved: Report | null) => Promise<Blob>, holdsEdits = false): void {
  withSolution(`Writing ${name}`, async (solved, cancelled) => {
    const source = project.value;
    const content = await make(solved);
    if (cancelled.aborted) return;
    if (source !== project.value) return download(name, make, holdsEdits);
    saveFile(labelled(name.slice(name.lastIndexOf("/") + 1)), content);
    if (holdsEdits) markSaved(source);
  });
}

export function saveCorrected(input: string, output: string): void {
  download(output, async (solved) => {
    if (!solved?.inputs.find(({ name }) => name === input)?.output) throw new Error(NO_RESULT);
    return engine().call("correctedFile", input);
  });
}

export function saveMerged(path: string): void {
  download(path, async (solved) => {
    if (!solved?.merged.includes(path)) throw new Error(NO_RESULT);
    return engine().call("mergedFile", path);
  });
}

export function saveSideFile(name: keyof typeof SIDE_FILES): void {
  const { type, text } = SIDE_FILES[name];
  download(name, async (solved) => {
    if (!solved?.loggers.length) throw new Error(NO_RESULT);
    return new Blob([await text(solved)], { type });
  });
}

export function saveSettings(): void {
  download(
    SETTINGS_FILE,
    async () => new Blob([settingsText(settings.value)], { type: "application/json" }),
    true,
  );
}

/** The results, where there are any, and all that is needed to open the work again. */
export function saveEverything(): void {
  const make = async (solved: Report | null) => {
    const work = [
      ...projectEntries(project.value, labelled(SETTINGS_FILE)),
      { name: labelled(SETTINGS_FILE), content: settingsText(settings.value) },
    ];
    return liveEngine().call("zip", work, solved, labelled(""));
  };
  download("sundial-results.zip", make, true);
}

export function saveSample(): void {
  const entries = project.value.sample?.files.map(({ name, bytes }) => ({ name, content: bytes })) ?? [];
  void runTask("Packing the sample", async () =>
    saveFile("sundial-sample.zip", await liveEngine().call("zip", entries)),
  );
}
