import type { Progress } from "../engine/engine.js";

interface Props {
  /** What is being done, for as long as no stage is reported. */
  label: string;
  progress: Progress | null;
  onCancel(): void;
}

export function ProgressBar({ label, progress, onCancel }: Props) {
  const stage = progress?.stage ?? label;
  return (
    <div class="progress">
      <span class="progress-stage">{stage}…</span>
      {progress ? (
        <progress key="known" aria-label={stage} value={progress.done} />
      ) : (
        <progress aria-label={stage} />
      )}
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
