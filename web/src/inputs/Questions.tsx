import { editFile } from "../state/settings.js";
import { type Table, tables } from "../state/tables.js";
import { Preview } from "./Preview.js";

function FileQuestions({ table: { name, inspection } }: { table: Table }) {
  if (!inspection) return null;
  return (
    <section class="card stack asking" aria-label={`Questions about ${name}`}>
      <h2 class="name">A question about {name}</h2>
      {inspection.questions.map(({ setting, message, options, blocking }) => (
        <fieldset key={setting} class="stack tight">
          <legend class="question">{message}</legend>
          <div class="row">
            {options.map(({ value, label }) => (
              <button
                key={value}
                type="button"
                onClick={() => editFile(`the answer about ${name}`, name, { [setting]: value })}
              >
                {label}
              </button>
            ))}
          </div>
          {blocking && <p class="hint">The answer changes the result, so this file waits for it.</p>}
        </fieldset>
      ))}
      <Preview inspection={inspection} />
    </section>
  );
}

/** What the files leave open, one file at a time: those that wait for an answer, or those that need not. */
export function Questions({ blocking }: { blocking: boolean }) {
  const table = tables.value.find(
    ({ inspection, error }) =>
      !error &&
      inspection?.questions.length &&
      inspection.questions.some((question) => question.blocking) === blocking,
  );
  return table ? <FileQuestions table={table} /> : null;
}
