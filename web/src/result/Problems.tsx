import { openFileDialog } from "../inputs/FileDialog.js";
import { report } from "../state/solution.js";
import { refused, tables } from "../state/tables.js";

import { withoutFlags } from "../words/results.js";

const ASKED_BY_FORM = ["need_site", "need_year"];

interface Trouble {
  name: string | null;
  message: string;
}

function troubles(): Trouble[] {
  const { problems = [], loggers = [], references = [] } = report.value ?? {};
  // Among loggers that have results, the form alone would not say which ones still wait.
  const unasked = problems.filter(
    ({ code }) => code !== "open_question" && (loggers.length > 0 || !ASKED_BY_FORM.includes(code)),
  );
  const unread = tables.value.flatMap(({ name, error }) => (error ? [{ name, message: error }] : []));
  return [
    ...refused.value,
    ...unread,
    ...unasked
      .filter(({ file }) => !unread.some(({ name }) => name === file))
      .map(({ file, logger, message }) => ({ name: file ?? logger, message })),
    ...references.flatMap(({ name, matched, notices }) =>
      matched ? [] : notices.map(({ message }) => ({ name, message })),
    ),
  ];
}

/** The files that could not be used, and why. */
export function Problems() {
  const all = troubles();
  if (!all.length) return null;
  return (
    <ul class="note bad problems" aria-label="Files that could not be used">
      {all.map(({ name, message }, index) => (
        <li key={index} class="name">
          {name && !message.includes(name) && <strong>{name}: </strong>}
          {withoutFlags(message)}{" "}
          {name && tables.value.some((table) => table.name === name) && (
            <button type="button" class="link" onClick={() => openFileDialog(name)}>
              See how it is read
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
