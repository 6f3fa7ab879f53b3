import { userSettings } from "../state/settings.js";
import { report, stale } from "../state/solution.js";
import { tables } from "../state/tables.js";

/** Saved pins and zones follow a name, and a browser renames a file that it downloads twice. */
export function UnusedSettings() {
  if (!report.value || stale.value) return null;
  // The core is given the entries of present files alone.
  const files = Object.keys(userSettings.value.files ?? {}).filter(
    (name) => !tables.value.some((table) => table.name === name),
  );
  const names = [...new Set([...files, ...report.value.unused_settings])];
  if (!names.length) return null;
  return (
    <p class="note warn name">
      The settings for {names.map((name) => `“${name}”`).join(", ")} were not used, as no file or logger here
      has {names.length > 1 ? "those names" : "that name"}. If a file was renamed, add it under its old name.
    </p>
  );
}
