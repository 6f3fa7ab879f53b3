import { withoutFlags } from "../../../wasm/src/words/results.js";
import { openFileDialog } from "../inputs/FileDialog.js";
import { removeTable } from "../state/files.js";
import { editsOf } from "../state/last-word.js";
import { report } from "../state/solution.js";
import { isFound, refused, tables } from "../state/tables.js";
import { IconButton } from "../ui/Icon.js";
import { FailedLogger } from "./FailedLogger.js";

const ASKED_BY_FORM = ["need_site", "need_year"];

interface Trouble {
  name: string | null;
  message: string;
  /** Takes the note away, and with it the file that could not be read. */
  dismiss?(): void;
}

/** The problems of loggers that have edits, which the user must be able to take back. */
const editedFailures = () =>
  (report.value?.problems ?? []).flatMap(({ logger, ...problem }) =>
    logger && !ASKED_BY_FORM.includes(problem.code) && editsOf(logger).length ? [{ logger, ...problem }] : [],
  );

function troubles(): Trouble[] {
  const { problems = [], loggers = [], references = [] } = report.value ?? {};
  const edited = new Set<string | null>(editedFailures().map(({ logger }) => logger));
  // Among loggers that have results, the form alone would not say which ones still wait.
  const unasked = problems.filter(
    ({ code }) => code !== "open_question" && (loggers.length > 0 || !ASKED_BY_FORM.includes(code)),
  );
  const unread = tables.value.flatMap((table) => {
    const { name, error } = table;
    // Of a folder's files, the solution tells the broken logs from the notes.
    const isProblem = !isFound(table) || problems.some(({ file }) => file === name);
    return error && isProblem ? [{ name, message: error, dismiss: () => removeTable(name) }] : [];
  });
  return [
    ...refused.value.map((file) => ({
      ...file,
      dismiss() {
        refused.value = refused.value.filter((other) => other !== file);
      },
    })),
    ...unread,
    ...unasked
      .filter(({ file, logger }) => !edited.has(logger) && !unread.some(({ name }) => name === file))
      .map(({ file, logger, message }) => ({ name: file ?? logger, message })),
    ...references.flatMap(({ name, matched, notices }) =>
      matched ? [] : notices.map(({ message }) => ({ name, message })),
    ),
  ];
}

/** The files and loggers that could not be used, and why. */
export function Problems() {
  const all = troubles();
  return (
    <>
      {all.length > 0 && (
        <ul class="note bad problems" aria-label="Files that could not be used">
          {all.map(({ name, message, dismiss }, index) => (
            <li key={index} class="file-head">
              <p class="name">
                {name && !message.includes(name) && <strong>{name}: </strong>}
                {withoutFlags(message)}{" "}
                {name && tables.value.some((table) => table.name === name) && (
                  <button type="button" class="link" onClick={() => openFileDialog(name)}>
                    See how it is read
                  </button>
                )}
              </p>
              {dismiss && <IconButton icon="close" label={`Dismiss ${name}`} onClick={dismiss} />}
            </li>
          ))}
        </ul>
      )}
      {editedFailures().map((problem) => (
        <FailedLogger key={problem.logger} {...problem} />
      ))}
    </>
  );
}
