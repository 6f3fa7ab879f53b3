import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  onFiles(files: File[]): void;
  /** A whole folder is chosen. */
  folder?: boolean;
  class?: string;
  children: ComponentChildren;
}

/** A button that opens the browser's file chooser. */
export function FileButton({ onFiles, folder, class: style, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={style} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        {...(folder && { webkitdirectory: true })}
        hidden
        onChange={({ currentTarget }) => {
          onFiles(Array.from(currentTarget.files ?? []));
          // Or choosing the same file again would pass unnoticed.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
