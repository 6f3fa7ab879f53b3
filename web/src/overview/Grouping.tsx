import { useId, useState } from "preact/hooks";
import { checkPattern } from "../../../wasm/src/logger-from.js";
import { counted } from "../../../wasm/src/words/amounts.js";
import { someOf } from "../../../wasm/src/words/overview.js";
import { TextField } from "../ui/Field.js";
import "./overview.css";

/** A name up to its first underscore. */
const FIRST_PATTERN = "^[^_]+";

interface Props {
  /** The setting `logger_from`. */
  value: string | undefined;
  groups: { logger: string; files: string[] }[];
  onChange(value: string | undefined): void;
}

/** The rule by which downloads are joined, and what it makes of the files. */
export function Grouping({ value, groups, onChange }: Props) {
  const id = useId();
  const [open, setOpen] = useState(false);
  const rule = !value ? "serial" : value === "folder" ? "folder" : "name";
  const files = new Set(groups.flatMap((group) => group.files)).size;
  const choose = (chosen: string) =>
    onChange(chosen === "serial" ? undefined : chosen === "folder" ? chosen : FIRST_PATTERN);
  const setPattern = (pattern: string) => {
    checkPattern(pattern);
    onChange(pattern || undefined);
  };
  return (
    <div class="stack tight">
      <div class="field">
        <label for={id}>Join downloads by</label>
        <select id={id} value={rule} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          <option value="serial">their serial number</option>
          <option value="folder">their folder</option>
          <option value="name">a part of their name</option>
        </select>
      </div>
      {rule === "name" && (
        <TextField
          label="The part that names the logger"
          hint={`A regular expression. ${FIRST_PATTERN} takes a name up to its first underscore.`}
          value={value ?? ""}
          onCommit={setPattern}
        />
      )}
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          {counted(files, "log")} in {counted(groups.length, "logger")}
        </summary>
        <ul class="groups name">
          {(open ? groups : []).map(({ logger, files: own }) => (
            <li key={logger}>
              <strong>{logger}</strong> <span class="hint">{someOf(own, 50)}</span>
            </li>
          ))}
        </ul>
      </details>
    </div>
  );
}
