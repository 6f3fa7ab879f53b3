import type { Report, Settings } from "../api.js";
import { Engine } from "../engine/engine.js";
import { lastApplied, settings } from "../state/tables.js";
import { engine, liveEngine, runTask } from "../state/tasks.js";
import { labelled } from "./actions.js";
import { saveFile } from "./save.js";

async function applied(holder: Engine, name: string, corrections: string, known: Settings) {
  lastApplied.value = null;
  const { content, ...summary } = await holder.call("apply", name, corrections, known);
  lastApplied.value = summary;
  return { content, output: summary.output };
}

/** Corrects one of the logs by the text of a corrections.csv. */
export function saveApplied(name: string, corrections: string): void {
  void runTask(`Correcting ${name}`, async () => {
    const { output, content } = await applied(await liveEngine(), name, corrections, settings.value);
    saveFile(output, content);
  });
}

/** Corrects more files by one logger's clock. They get an engine of their own, since they are not to be solved. */
export function carryOver(report: Report, logger: string, files: File[]): void {
  const { lat, lon, zone, date_order, output } = { ...report.settings, ...report.settings.loggers?.[logger] };
  for (const file of files) {
    void runTask(`Correcting ${file.name}`, async (cancelled) => {
      const corrections = await engine().call("corrections");
      const other = new Engine();
      cancelled.addEventListener("abort", () => other.stop());
      try {
        for (const name of await other.call("addFile", file.name, file)) {
          const known = { lat, lon, zone, date_order, output, files: { [name]: { logger } } };
          const result = await applied(other, name, corrections, known);
          saveFile(labelled(report, result.output), result.content);
        }
      } finally {
        other.stop();
      }
    });
  }
}
