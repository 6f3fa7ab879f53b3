const LENS = "M14 9a5 5 0 1 1-10 0 5 5 0 0 1 10 0m-1.4 3.6L17 17M7 9h4";

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  left: "m12 5-5 5 5 5",
  right: "m8 5 5 5-5 5",
  "zoom-out": LENS,
  "zoom-in": `${LENS}M9 7v4`,
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  add: "M10 4v12M4 10h12",
  close: "m5 5 10 10M15 5 5 15",
  undo: "M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9",
  redo: "m13 4 4 4-4 4m4-4H8a4 4 0 0 0 0 8h3",
  moon: "M16.5 12A7 7 0 0 1 8 3.5a7 7 0 1 0 8.5 8.5",
  sun: "M13 10a3 3 0 1 1-6 0 3 3 0 0 1 6 0M10 2v2m0 12v2M2 10h2m12 0h2M4.3 4.3l1.4 1.4m8.6 8.6 1.4 1.4m0-11.4-1.4 1.4m-8.6 8.6-1.4 1.4",
  tick: "m4 10.5 4 4L16 6",
  mended: "M16 8a6.3 6.3 0 0 0-12 0m0 4a6.3 6.3 0 0 0 12 0m.5-8.5V8H12m-8.5 8.5V12H8",
  question: "M7 7a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.2-1.5 2.4m0 3.5v.1",
  alert: "M10 4v7.5m0 4v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  onClick(): void;
  hidden?: boolean;
  /** Has nothing to do just now. Unlike a disabled button, it keeps the keyboard's focus. */
  idle?: boolean;
}

export function IconButton({ icon, label, onClick, hidden, idle }: ButtonProps) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      hidden={hidden}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
