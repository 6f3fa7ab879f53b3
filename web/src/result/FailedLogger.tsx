import { useEffect, useRef } from "preact/hooks";
import { withoutFlags } from "../../../wasm/src/words/results.js";
import type { Problem } from "../api.js";
import { selectedName } from "../state/solution.js";
import { EditList } from "./EditList.js";

/** Stands in for the result of a logger that cannot be solved, with the edits that may be the cause. */
export function FailedLogger({ logger, message }: Problem & { logger: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // The form in which the edit was made has gone with the result.
    if (logger === selectedName.peek() && document.activeElement === document.body) heading.current?.focus();
  }, []);
  return (
    <section class="card stack asking" aria-label={`No result for ${logger}`}>
      <h2 class="name" tabIndex={-1} ref={heading}>
        No result for {logger}
      </h2>
      <p class="note bad name">{withoutFlags(message)}</p>
      <EditList logger={logger} />
    </section>
  );
}
