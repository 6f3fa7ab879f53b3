import { useEffect, useState } from "preact/hooks";
import { ErrorMap } from "./ErrorMap.js";
import { SceneCard } from "./SceneCard.js";
import { Steps } from "./Steps.js";
import { hashOf, type Scene, sceneIn } from "./scene.js";
import { useLesson } from "./use-lesson.js";
import "./teach.css";

/** Browsers refuse an address that changes too often. */
const ADDRESS_DELAY_MS = 150;

/** The scene lives in the address, so that a link restores it. */
function useScene(): [Scene, (scene: Scene) => void] {
  const [scene, setScene] = useState(() => sceneIn(location.hash));
  useEffect(() => {
    const follow = () =>
      setScene((current) => (location.hash.includes("?") ? sceneIn(location.hash) : { ...current }));
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  useEffect(() => {
    const write = () => location.hash.startsWith("#teach") && history.replaceState(null, "", hashOf(scene));
    const timer = setTimeout(write, ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [scene]);
  return [scene, setScene];
}

export function Teach() {
  const [scene, setScene] = useScene();
  const { lesson, error } = useLesson(scene);
  return (
    <div class="teach">
      <div class="stack tight teach-head">
        <h1>Break a clock, and watch the sun mend it</h1>
        <p class="lead">
          A logger forgot the date, but it saw every dawn and dusk. Choose where it stood and what it put up
          with, then find the date again, step by step.
        </p>
      </div>
      <SceneCard scene={scene} onChange={setScene} />
      <div class="stack">
        <div class="lesson" aria-busy={!error && lesson?.scene !== scene}>
          {error && <p class="note bad">{error}</p>}
          {lesson ? <Steps lesson={lesson} /> : !error && <p class="card hint">Running the logger…</p>}
        </div>
        <ErrorMap scene={scene} />
      </div>
    </div>
  );
}
