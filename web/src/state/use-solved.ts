import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type Engine, messageOf, Stopped } from "../engine/engine.js";
import { report, stale } from "./solution.js";
import { engine } from "./tasks.js";

/**
 * Something that the engine draws from the latest solution, fetched again when that or `inputs` change.
 * The old value stays until the new one comes, so that the page does not jump.
 */
export function useSolved<T>(
  fetch: (engine: Engine) => Promise<T>,
  inputs: unknown[],
): { value?: T; error?: string } {
  const [outcome, setOutcome] = useState<{ value?: T; error?: string }>({});
  // Asked for here and not in the effect, so that the engine serves the page from the top down.
  const pending = useMemo(
    () => (stale.value ? null : fetch(engine())),
    [report.value, stale.value, ...inputs],
  );
  useLayoutEffect(() => {
    let wanted = true;
    pending?.then(
      (value) => wanted && setOutcome({ value }),
      (error) => wanted && !(error instanceof Stopped) && setOutcome({ error: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [pending]);
  return outcome;
}
