import { useEffect } from "preact/hooks";
import { redo, redoName, undo, undoName } from "../state/project.js";
import { cancel, refresh, report, selectedLogger, stale } from "../state/solution.js";
import { corrections, logs, tables } from "../state/tables.js";
import { interruption, progress, taskName } from "../state/tasks.js";
import { Icon, IconButton } from "../ui/Icon.js";
import { ProgressBar } from "../ui/ProgressBar.js";

function onKey(event: KeyboardEvent): void {
  // A field has an undo of its own.
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.key.toLowerCase() !== "z" ||
    event.target instanceof HTMLInputElement
  )
    return;
  event.preventDefault();
  if (event.shiftKey) redo();
  else undo();
}

export function History() {
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  if (!undoName.value && !redoName.value) return null;
  return (
    <div class="history">
      <button
        type="button"
        class="small"
        aria-label={`Undo ${undoName.value}`}
        aria-disabled={!undoName.value}
        onClick={undo}
      >
        <Icon name="undo" />
        Undo <span>{undoName.value}</span>
      </button>
      <IconButton icon="redo" label={`Redo ${redoName.value ?? ""}`} idle={!redoName.value} onClick={redo} />
    </div>
  );
}

/** What remains once the reason why there is no result has been dismissed. */
export function NoResult() {
  const isDue = logs.value.length > 0 && !corrections.value;
  if (!isDue || report.value || stale.value || interruption.value) return null;
  return (
    <div class="note row apart">
      <p>There is no result, as the last run did not finish.</p>
      <button type="button" class="small" onClick={refresh}>
        Run again
      </button>
    </div>
  );
}

/** What the engine is doing, or why it stopped. It stays in sight at the foot of the window. */
export function Activity() {
  const stopped = interruption.value;
  return (
    <>
      <p class="spoken" role="status">
        {stale.value ? "Working" : selectedLogger.value?.verdict.headline}
      </p>
      {taskName.value && (
        <div class="activity working">
          <ProgressBar label={taskName.value} progress={progress.value} onCancel={cancel} />
        </div>
      )}
      {stopped && (
        <div class={stopped.cancelled ? "activity row apart" : "activity row apart failed"} role="alert">
          <p class="name">{stopped.message}</p>
          <div class="row">
            {tables.value.length > 0 && !report.value && (
              <button type="button" onClick={refresh}>
                {stopped.cancelled ? "Run again" : "Try again"}
              </button>
            )}
            <IconButton
              icon="close"
              label="Dismiss"
              onClick={() => {
                interruption.value = null;
              }}
            />
          </div>
        </div>
      )}
    </>
  );
}
