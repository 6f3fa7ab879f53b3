import { signal } from "@preact/signals";
import { counted, durationText } from "../../../wasm/src/words/amounts.js";
import { ROLES, withoutFlags } from "../../../wasm/src/words/results.js";
import type { Role } from "../api.js";
import { saveEverything, saveSample } from "../download/actions.js";
import { Grouping } from "../overview/Grouping.js";
import { removeCorrections, removeTable, startOver } from "../state/files.js";
import { regroup } from "../state/grouping.js";
import { addFiles } from "../state/intake.js";
import { project, unsaved } from "../state/project.js";
import { editFile } from "../state/settings.js";
import { foundLoggers, report } from "../state/solution.js";
import { corrections, logs, roleOf, type Table, tables } from "../state/tables.js";
import { type Option, SelectField } from "../ui/Field.js";
import { FileButton } from "../ui/FileButton.js";
import { Icon, IconButton } from "../ui/Icon.js";
import { openFileDialog } from "./FileDialog.js";

const ROLE_OPTIONS = Object.entries(ROLES) as unknown as Option<Role>[];

/** More files than this are folded away, so that the settings under them stay in reach. */
const SHOWN_AT_FIRST = 3;
const unfolded = signal(false);

function summaryOf(table: Table): string {
  const { inspection, error, name } = table;
  if (error) return "Could not be used";
  if (!inspection) return table.inspectedWith ? "" : "Reading…";
  const match = report.value?.references.find((reference) => reference.name === name);
  const interval =
    inspection.interval_s &&
    roleOf(table) === "log" &&
    `every ${durationText(inspection.interval_s).replace(/^1 (hour|day)$/, "$1")}`;
  const parts = [
    inspection.family,
    counted(inspection.rows, "row"),
    interval,
    match && (match.matched ? "matched" : "no match"),
  ];
  return parts.filter(Boolean).join(" · ");
}

function FileRow({ table }: { table: Table }) {
  const { name } = table;
  return (
    <li>
      <div class="file-head">
        <strong class="name">{name}</strong>
        <IconButton icon="close" label={`Remove ${name}`} onClick={() => removeTable(name)} />
      </div>
      <p class="hint">{summaryOf(table)}</p>
      {report.value?.references
        .filter((reference) => reference.name === name && reference.matched)
        .flatMap(({ notices }) => notices)
        .map(({ message }) => (
          <p key={message} class="hint">
            {withoutFlags(message)}
          </p>
        ))}
      <div class="file-controls">
        <SelectField<Role | null>
          bare
          label={`Role of ${name}`}
          value={roleOf(table)}
          options={roleOf(table) ? ROLE_OPTIONS : [[null, "Passed over"], ...ROLE_OPTIONS]}
          onChange={(role) => editFile(`the role of ${name}`, name, { role: role ?? undefined })}
        />
        <button type="button" aria-label={`Columns of ${name}`} onClick={() => openFileDialog(name)}>
          Columns…
        </button>
      </div>
    </li>
  );
}

export function FilesCard() {
  // Only logs fold, because the user must always see what is being trusted.
  const all = tables.value;
  const untrusted = all.filter((table) => (roleOf(table) ?? "log") === "log");
  const folded = new Set(untrusted.length > SHOWN_AT_FIRST + 1 ? untrusted.slice(SHOWN_AT_FIRST) : []);
  const groups = Array.from(foundLoggers.value, ([logger, files]) => ({ logger, files }));
  const { logger_from } = project.value.settings;
  return (
    <section class="card stack" aria-labelledby="files">
      <div class="row apart">
        <h2 id="files" tabIndex={-1}>
          Files
        </h2>
        <button type="button" class="link" onClick={startOver}>
          Start over
        </button>
      </div>
      {(logs.value.length > 1 || logger_from) && !corrections.value && (
        <Grouping
          value={logger_from}
          groups={groups}
          onChange={(rule) => regroup("the joining of downloads", { logger_from: rule })}
        />
      )}
      <ul class="files">
        {all
          .filter((table) => unfolded.value || !folded.has(table))
          .map((table) => (
            <FileRow key={table.name} table={table} />
          ))}
        {corrections.value && (
          <li class="file-head">
            <strong class="name">{corrections.value.name}</strong>
            <IconButton icon="close" label={`Remove ${corrections.value.name}`} onClick={removeCorrections} />
          </li>
        )}
      </ul>
      {folded.size > 0 && (
        <button
          type="button"
          class="link"
          aria-expanded={unfolded.value}
          onClick={() => {
            unfolded.value = !unfolded.value;
          }}
        >
          {unfolded.value ? "Show fewer" : `Show ${counted(folded.size, "more file")}`}
        </button>
      )}
      <div class="stack tight">
        <div class="row">
          <FileButton onFiles={addFiles}>
            <Icon name="add" /> Add files
          </FileButton>
          <FileButton folder onFiles={addFiles}>
            Add a folder
          </FileButton>
        </div>
        <p class="hint">More logs, a weather station, anchor points, a table of sites, or saved work.</p>
      </div>
      {unsaved.value && !corrections.value && (
        <p class="hint">
          No download holds your latest edits.{" "}
          <button type="button" class="link" onClick={saveEverything}>
            Save the work as a zip
          </button>
        </p>
      )}
      {project.value.sample && (
        <p class="hint">
          This sample is simulated, and your own files will replace it.{" "}
          <button type="button" class="link" onClick={saveSample}>
            Download its files and true times
          </button>
        </p>
      )}
    </section>
  );
}
