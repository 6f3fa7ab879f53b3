import { namedOrCounted } from "../../../wasm/src/words/amounts.js";
import type { Question } from "../api.js";
import { edit, fileSettings, userSettings } from "../state/settings.js";
import { report } from "../state/solution.js";
import { corrections, roleOf, type Table, tables } from "../state/tables.js";
import { Preview } from "./Preview.js";

/** A file's open questions. In a solve, other files may settle one that would hold it up. */
function questionsOf(table: Table, waiting: Set<string | null>): Question[] {
  const all = (!table.error && roleOf(table) && table.inspection?.questions) || [];
  return all.filter(({ blocking }) => !blocking || corrections.value || waiting.has(table.name));
}

/** Questions are the same where they offer the same answers. A column's number means little in another file. */
const keyOf = ({ setting, options }: Question) =>
  JSON.stringify([setting, options.map(({ value, label }) => (setting.endsWith("_column") ? label : value))]);

/** What the files leave open, asked once for all that share it: what they wait for, or what they need not. */
export function Questions({ blocking }: { blocking: boolean }) {
  const waiting = new Set(
    report.value?.problems.filter(({ code }) => code === "open_question").map(({ file }) => file),
  );
  const open = tables.value.flatMap((table) =>
    questionsOf(table, waiting).map((question) => ({ table, question })),
  );
  const first = open.find(({ question }) => question.blocking === blocking);
  if (!first?.table.inspection) return null;
  const asking = open.filter(({ question }) => keyOf(question) === keyOf(first.question));
  const names = namedOrCounted(
    asking.map(({ table }) => table.name),
    "file",
  );
  const answer = (choice: number) => {
    const answers = asking.map(({ table: { name }, question: { setting, options } }) => [
      name,
      { ...fileSettings(name), [setting]: options[choice]?.value },
    ]);
    edit(`the answer about ${names}`, {
      files: { ...userSettings.value.files, ...Object.fromEntries(answers) },
    });
  };
  return (
    <section class="card stack asking" aria-label={`Questions about ${names}`}>
      <h2 class="name">A question about {names}</h2>
      <fieldset class="stack tight">
        <legend class="question">{first.question.message}</legend>
        <div class="row">
          {first.question.options.map(({ value, label }, choice) => (
            <button key={value} type="button" onClick={() => answer(choice)}>
              {label}
            </button>
          ))}
        </div>
        {blocking && (
          <p class="hint">The answer changes the result, so nothing is corrected there without it.</p>
        )}
      </fieldset>
      <Preview inspection={first.table.inspection} />
    </section>
  );
}
