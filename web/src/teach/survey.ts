import type { Method } from "../api.js";
import { Engine } from "../engine/engine.js";
import { dayErrors } from "./experiment.js";
import { type Scene, steps } from "./scene.js";

/** Degrees from the equator. */
export const LATITUDES = steps(0, 70, 10);
export const MONTHS = steps(1, 12);
/** Odd, so that the median is one of the errors. */
const LOGS_A_CELL = 5;
export const SURVEY_LOGS = LATITUDES.length * MONTHS.length * LOGS_A_CELL;

export interface Cell {
  lat: number;
  month: number;
}

export type Trial = Cell & Record<Method, number>;

/** In cells. December lies next to January. */
function distance(a: Cell, b: Cell): number {
  const months = Math.abs(a.month - b.month);
  return Math.hypot((a.lat - b.lat) / 10, Math.min(months, 12 - months));
}

/** Every cell, each the furthest from those before it, so that any first few of them make a coarse map. */
function coarseToFine(): Cell[] {
  const left = LATITUDES.flatMap((lat) => MONTHS.map((month) => ({ lat, month })));
  const order = left.splice(left.length / 2 + MONTHS.length / 2 - 1, 1);
  while (left.length) {
    const room = left.map((cell) => Math.min(...order.map((taken) => distance(cell, taken))));
    order.push(...left.splice(room.indexOf(Math.max(...room)), 1));
  }
  return order;
}

/** The median error of a cell's logs. Until it has one, that of the nearest cell is `borrowed`. */
export function errorAt(
  trials: Trial[],
  cell: Cell,
  method: Method,
): { days: number; borrowed: boolean } | undefined {
  const least = Math.min(...trials.map((trial) => distance(trial, cell)));
  const errors = trials.filter((trial) => distance(trial, cell) === least).map((trial) => trial[method]);
  const days = errors.sort((a, b) => (a === b ? 0 : a - b))[errors.length >> 1];
  return days === undefined ? undefined : { days, borrowed: least > 0 };
}

/** Dates simulated logs all over the map, in the scene's hemisphere, until it is full or `cancelled`. */
export async function survey(
  scene: Scene,
  cancelled: AbortSignal,
  onTrial: (trial: Trial) => void,
): Promise<void> {
  const cells = coarseToFine();
  let taken = 0;
  const work = async () => {
    const engine = new Engine();
    cancelled.addEventListener("abort", () => engine.stop());
    try {
      while (taken < SURVEY_LOGS) {
        const cell = cells[taken++ % cells.length] as Cell;
        const lat = scene.lat < 0 ? -cell.lat : cell.lat;
        onTrial({ ...cell, ...(await dayErrors(engine, { ...scene, lat, month: cell.month, seed: taken })) });
      }
    } finally {
      engine.stop();
    }
  };
  // One core stays free for the page and its lesson.
  const workers = Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), 4);
  await Promise.all(Array.from({ length: workers || 1 }, work));
}
