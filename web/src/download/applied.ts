// Corrects files by a clock that was solved for another file.
import { signal } from "@preact/signals";
import { type AppliedFile, type LoggerReport, type Report, type Settings, SundialError } from "../api.js";
import { Engine } from "../engine/engine.js";
import { engineHolding } from "../state/held.js";
import { fileFault } from "../state/inspect.js";
import { type Project, project } from "../state/project.js";
import { entryOf } from "../state/settings.js";
import { logs, settings } from "../state/tables.js";
import { engine, runTask } from "../state/tasks.js";
import { labelled, NO_RESULT, withSolution } from "./actions.js";
import { saveFile } from "./save.js";

export type Outcome =
  Pick<AppliedFile, "output" | "rows_by_status" | "notices"> | { name: string; refusal: string };

/** What became of each file that was last corrected, and the project and the logger whose clock it was given. */
export const applied = signal<{ project: Project; logger?: string; outcomes: Outcome[] } | null>(null);

async function correct(holder: Engine, name: string, corrections: string, known: Settings): Promise<Outcome> {
  const { content, ...summary } = await holder.call("apply", name, corrections, known);
  const output = labelled(summary.output);
  saveFile(output, content);
  return { ...summary, output };
}

const refusing = (name: string) => (error: unknown) => ({ name, refusal: fileFault(error) });

/** Corrects one of the logs by the project's corrections.csv. */
export function saveApplied(name: string): void {
  void runTask(`Correcting ${name}`, async () => {
    const [source, known] = [project.value, settings.value];
    if (!source.corrections) return;
    const holder = await engineHolding(source.tables);
    const outcome = await correct(holder, name, source.corrections.text, known).catch(refusing(name));
    applied.value = { project: source, outcomes: [outcome] };
  });
}

const serialsOf = ({ files }: LoggerReport) =>
  logs.value.flatMap(({ name, inspection }) => (files.includes(name) && inspection?.serial) || []);

/** Refuses a file that itself says that it is from another clock. */
async function checkSameClock(holder: Engine, name: string, logger: LoggerReport, known: Settings) {
  const { serial, loggers } = await holder.call("inspect", name, { date_order: known.date_order });
  const own = serialsOf(logger);
  if (serial && own.length && !own.includes(serial)) {
    throw new SundialError(
      "wrong_corrections",
      `Its serial number is ${serial}, and that of ${logger.name} is ${own[0]}. Choose the logger that it is from, or add it as a log.`,
    );
  }
  if (loggers.length > 1) {
    throw new SundialError(
      "wrong_corrections",
      `It holds ${loggers.length} loggers, and this clock is that of ${logger.name} alone. Add it as a log.`,
    );
  }
}

/** What the other file shares with the logger's own: the site, the zone, and the way its dates are written. */
function settingsFor(logger: LoggerReport, { settings: all }: Report): Settings {
  const first = logger.files[0] ?? "";
  const { zone, date_order } = {
    ...all,
    ...entryOf(all.loggers, first),
    ...entryOf(all.files, first),
    ...entryOf(all.loggers, logger.name),
  };
  return { lat: logger.lat ?? undefined, lon: logger.lon ?? undefined, zone, date_order, output: all.output };
}

/** Corrects more files by one logger's clock. They get an engine of their own, since they are not to be solved. */
export function carryOver(loggerName: string, files: File[]): void {
  withSolution("Correcting the files", async (solved, cancelled) => {
    const source = project.value;
    const logger = solved?.loggers.find(({ name }) => name === loggerName);
    if (!solved || !logger) throw new Error(NO_RESULT);
    const corrections = await engine().call("corrections");
    const known = settingsFor(logger, solved);
    const outcomes: Outcome[] = [];
    for (const file of files) {
      const other = new Engine();
      cancelled.addEventListener("abort", () => other.stop());
      const correctTable = async (name: string) => {
        await checkSameClock(other, name, logger, known);
        return correct(other, name, corrections, { ...known, files: { [name]: { logger: logger.name } } });
      };
      try {
        for (const name of await other.call("addFile", file.name, file))
          outcomes.push(await correctTable(name).catch(refusing(name)));
      } catch (error) {
        outcomes.push(refusing(file.name)(error));
      } finally {
        other.stop();
      }
    }
    applied.value = { project: source, logger: logger.name, outcomes };
  });
}
