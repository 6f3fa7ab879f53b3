import type { ComponentChildren } from "preact";
import { stale } from "../state/solution.js";
import { taskName } from "../state/tasks.js";
import { Icon } from "../ui/Icon.js";

interface Props {
  primary?: boolean;
  onClick(): void;
  children: ComponentChildren;
}

/** Waits while the result on the page is not that of the present files and settings. */
export function DownloadButton({ primary, onClick, children }: Props) {
  const waits = stale.value || taskName.value !== null;
  return (
    <button
      type="button"
      class={primary ? "primary name" : "name"}
      aria-disabled={waits}
      onClick={waits ? undefined : onClick}
    >
      <Icon name="download" />
      {children}
    </button>
  );
}
