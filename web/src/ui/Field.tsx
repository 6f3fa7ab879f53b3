import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/engine.js";
import { afterPress } from "./press.js";

interface Labelled {
  label: string;
  hint?: ComponentChildren;
}

interface TextProps extends Labelled {
  value: string;
  /** Called when the user has finished typing. An error that it throws is shown under the field. */
  onCommit(text: string): void;
  /** Called at each key. */
  onType?(text: string): void;
  /** When this count changes, what was typed is dropped and the field takes the focus. */
  resets?: number;
  suggestions?: string[];
  input?: Pick<InputHTMLAttributes, "placeholder" | "required" | "inputMode">;
}

/** A line of text that takes effect on Enter, or on leaving it. */
export function TextField({ label, hint, value, onCommit, onType, resets, suggestions, input }: TextProps) {
  const id = useId();
  // What is being typed stands only until the value changes from elsewhere, as on undo.
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string } | null>(null);
  // Hundreds of suggestions take a while to lay out, so they wait until the field is used.
  const [used, setUsed] = useState(false);
  const shown = draft?.over === value ? draft : null;
  useLayoutEffect(() => {
    if (!resets) return;
    setDraft(null);
    document.getElementById(id)?.focus();
  }, [resets]);
  const commit = (text: string) => {
    try {
      onCommit(text.trim());
      setDraft(null);
    } catch (error) {
      setDraft({ over: value, text, error: messageOf(error) });
    }
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...input}
        id={id}
        type="text"
        autocomplete="off"
        spellcheck={false}
        list={suggestions && `${id}-list`}
        value={shown?.text ?? value}
        aria-invalid={Boolean(shown?.error)}
        aria-describedby={`${id}-hint`}
        onFocus={() => setUsed(true)}
        onInput={({ currentTarget }) => {
          setDraft({ over: value, text: currentTarget.value });
          onType?.(currentTarget.value);
        }}
        onChange={({ currentTarget: { value: text } }) => afterPress(() => commit(text))}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {(used ? suggestions : []).map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      <div id={`${id}-hint`} class={shown?.error ? "field-error" : "hint"} aria-live="polite">
        {shown?.error ?? hint}
      </div>
    </div>
  );
}

interface ValueProps<T> extends Labelled {
  value: T | undefined;
  onChange(value: T | undefined): void;
}

/** A number of zero or more, with a decimal point or comma. Empty is undefined. */
export function NumberField({
  value,
  onChange,
  placeholder,
  ...labels
}: ValueProps<number> & { placeholder: string }) {
  const commit = (text: string) => {
    const number = Number(text.replace(",", "."));
    if (!(Number.isFinite(number) && number >= 0)) throw new Error("Give a number, zero or more.");
    onChange(text ? number : undefined);
  };
  return (
    <TextField
      {...labels}
      value={String(value ?? "")}
      onCommit={commit}
      input={{ placeholder, inputMode: "decimal" }}
    />
  );
}

/** YYYY-MM-DD. Empty is undefined. */
export function DateField({ label, value, onChange }: Omit<ValueProps<string>, "hint">) {
  const id = useId();
  // A year that is half typed reads as 0002 or 0020: it must stay in the field, and go no further.
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="date"
        min="1900-01-01"
        max="2199-12-31"
        value={draft ?? value ?? ""}
        onInput={({ currentTarget }) => {
          const { valid } = currentTarget.validity;
          setDraft(valid ? null : currentTarget.value);
          if (valid) onChange(currentTarget.value || undefined);
        }}
        onBlur={() => setDraft(null)}
      />
    </div>
  );
}

export type Option<T> = readonly [value: T, label: string];

interface SelectProps<T> extends Labelled {
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
  /** The label is read aloud and not shown. */
  bare?: boolean;
  /** Its form is not sent while the first option stands. */
  required?: boolean;
}

export function SelectField<T>({ label, hint, value, options, onChange, bare, required }: SelectProps<T>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={bare ? "spoken" : undefined}>
        {label}
      </label>
      <select
        id={id}
        required={required}
        value={options.findIndex(([option]) => option === value) || ""}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={({ currentTarget }) => onChange((options[currentTarget.selectedIndex] as Option<T>)[0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index || ""}>
            {text}
          </option>
        ))}
      </select>
      {hint && (
        <div id={`${id}-hint`} class="hint">
          {hint}
        </div>
      )}
    </div>
  );
}

export function CheckField({
  label,
  value,
  onChange,
}: Omit<ValueProps<true>, "hint" | "value"> & { value?: boolean }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={Boolean(value)}
        onChange={({ currentTarget }) => onChange(currentTarget.checked || undefined)}
      />
      {label}
    </label>
  );
}
