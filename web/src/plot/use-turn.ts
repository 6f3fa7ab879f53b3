import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

const waiting = new Map<HTMLElement, () => void>();
let running = false;

/** In pixels; zero for an element that can be seen. */
function distanceFromSight(element: HTMLElement): number {
  const { top, bottom } = element.getBoundingClientRect();
  return Math.max(top - innerHeight, -bottom, 0);
}

function giveTurns(): void {
  const nearestFirst = Array.from(waiting.keys(), (element) => ({
    element,
    distance: distanceFromSight(element),
  })).sort((a, b) => a.distance - b.distance);
  const inSight = nearestFirst.filter(({ distance }) => distance === 0).length;
  for (const { element } of nearestFirst.slice(0, inSight + 1)) {
    waiting.get(element)?.();
    waiting.delete(element);
  }
  running = waiting.size > 0;
  if (running) requestAnimationFrame(giveTurns);
}

/** Whether a plot may be drawn yet. Those in sight are drawn at once, and the rest one a frame, nearest first. */
export function useTurn(frame: RefObject<HTMLElement | null>): boolean {
  const [due, setDue] = useState(false);
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    waiting.set(element, () => setDue(true));
    if (!running) requestAnimationFrame(giveTurns);
    running = true;
    return () => void waiting.delete(element);
  }, []);
  return due;
}
