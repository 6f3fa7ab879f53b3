import type { ComponentChildren } from "preact";
import { Icon } from "../ui/Icon.js";

interface Props {
  primary?: boolean;
  onClick(): void;
  children: ComponentChildren;
}

export function DownloadButton({ primary, onClick, children }: Props) {
  return (
    <button type="button" class={primary ? "primary name" : "name"} onClick={() => onClick()}>
      <Icon name="download" />
      {children}
    </button>
  );
}
