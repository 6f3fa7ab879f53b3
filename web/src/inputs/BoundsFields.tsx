import type { LoggerSettings } from "../api.js";
import { DateField } from "../ui/Field.js";

interface Props {
  value: LoggerSettings;
  onChange(change: LoggerSettings): void;
}

export function BoundsFields({ value, onChange }: Props) {
  return (
    <div class="stack tight">
      <div class="fields">
        <DateField label="Switched on after" value={value.after} onChange={(after) => onChange({ after })} />
        <DateField label="Downloaded by" value={value.before} onChange={(before) => onChange({ before })} />
      </div>
      <p class="hint">The sun cannot tell the year. Either date will do, and both may be rough.</p>
    </div>
  );
}
