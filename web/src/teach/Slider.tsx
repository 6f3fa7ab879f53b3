import { useId } from "preact/hooks";

interface Props {
  label: string;
  /** The slider runs over the whole numbers from 0 to `last`. */
  at: number;
  last: number;
  /** What `at` means. */
  text: string;
  onMove(at: number): void;
}

export function Slider({ label, at, last, text, onMove }: Props) {
  const id = useId();
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <span aria-hidden="true">{text}</span>
      <input
        id={id}
        type="range"
        min={0}
        max={last}
        value={at}
        aria-valuetext={text}
        onInput={({ currentTarget }) => onMove(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
