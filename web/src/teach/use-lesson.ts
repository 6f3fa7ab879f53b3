import { useEffect, useRef, useState } from "preact/hooks";
import { Engine, messageOf, Stopped } from "../engine/engine.js";
import { type Lesson, prepareLesson } from "./experiment.js";
import type { Scene } from "./scene.js";

/** The lesson of the latest scene. The last one stays until then, and scenes passed on the way are skipped. */
export function useLesson(scene: Scene): { lesson?: Lesson; error?: string } {
  const [outcome, setOutcome] = useState<{ lesson?: Lesson; error?: string }>({});
  const engine = useRef<Engine | null>(null);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    let wanted = true;
    queue.current = queue.current.then(async () => {
      if (!wanted) return;
      if (!engine.current || engine.current.stopped) engine.current = new Engine();
      try {
        setOutcome({ lesson: await prepareLesson(engine.current, scene) });
      } catch (error) {
        if (!(error instanceof Stopped)) setOutcome({ error: messageOf(error) });
      }
    });
    return () => {
      wanted = false;
    };
  }, [scene]);
  useEffect(() => () => engine.current?.stop(), []);
  return outcome;
}
