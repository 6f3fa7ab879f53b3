import { unsaved } from "../state/project.js";

const warn = (event: BeforeUnloadEvent) => event.preventDefault();

/** Has the browser ask before the page is closed or reloaded, while there are edits that no download holds. */
export function warnOfUnsavedEdits(): void {
  unsaved.subscribe((lost) => (lost ? addEventListener : removeEventListener)("beforeunload", warn));
}
