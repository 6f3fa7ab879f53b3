// The one store. All that the user has given or said is a `Project`, and the rest of the page is derived from
// it and from its solution. A project is never changed in place, so Undo restores the whole of an earlier one.
import { computed, signal } from "@preact/signals";
import type { LoggerSettings, PassedOver, ProjectTable, Settings, Simulation } from "../api.js";

export type HeldTable = ProjectTable<Blob>;

export interface Project {
  /** In the order in which the core takes them. */
  readonly tables: readonly HeldTable[];
  readonly passedOver: readonly PassedOver[];
  readonly settings: Settings;
  /** A corrections.csv. While there is one, the logs are corrected by it and nothing is solved. */
  readonly corrections: { name: string; text: string } | null;
  /** The simulation that the files came from, if they did. */
  readonly sample: Simulation | null;
  /** The tables that the position, zone and dates of all loggers were given for. */
  readonly siteTables: readonly string[];
  /** That position, zone and dates, once those tables have gone. They are offered, and not used. */
  readonly formerSite: LoggerSettings | null;
  /** Stands for the user's edits so far: each edit makes a new one. Null is none that would be missed. */
  readonly edits: symbol | null;
}

export const EMPTY: Project = {
  tables: [],
  passedOver: [],
  settings: {},
  corrections: null,
  sample: null,
  siteTables: [],
  formerSite: null,
  edits: null,
};

const history = signal({ steps: [{ name: "", project: EMPTY }], at: 0 });

export const project = computed(() => history.value.steps[history.value.at]?.project ?? EMPTY);

/** Files are being read. They are named to go with the present tables, so those cannot be exchanged. */
export const reading = signal(false);
const nameOfStep = (ahead: number) =>
  reading.value ? "" : history.value.steps[history.value.at + ahead]?.name;
export const undoName = computed(() => nameOfStep(0));
export const redoName = computed(() => nameOfStep(1));

/** The only way to change the project. `name` completes "Undo …". */
export function commit(name: string, change: Partial<Project>): void {
  const { steps, at } = history.value;
  const step = { name, project: { ...project.value, ...change } };
  history.value = { steps: [...steps.slice(0, at + 1), step], at: at + 1 };
}

export function undo(): void {
  if (undoName.value) history.value = { ...history.value, at: history.value.at - 1 };
}

export function redo(): void {
  if (redoName.value) history.value = { ...history.value, at: history.value.at + 1 };
}

const downloaded = signal<readonly Project["edits"][]>([null]);

/** There are edits that no download holds. */
export const unsaved = computed(
  () => project.value.tables.length > 0 && !downloaded.value.includes(project.value.edits),
);

export function markSaved({ edits }: Project): void {
  downloaded.value = [...downloaded.value, edits];
}
