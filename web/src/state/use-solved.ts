import { useLayoutEffect, useState } from "preact/hooks";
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
  useLayoutEffect(() => {
    let wanted = !stale.value;
    if (wanted) {
      fetch(engine()).then(
        (value) => wanted && setOutcome({ value }),
        (error) => wanted && !(error instanceof Stopped) && setOutcome({ error: messageOf(error) }),
      );
    }
    return () => {
      wanted = false;
    };
  }, [report.value, stale.value, ...inputs]);
  return outcome;
}
