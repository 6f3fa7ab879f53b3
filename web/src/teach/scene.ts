import { counted, numberText } from "../../../wasm/src/words/amounts.js";
import { DAY_S, isoOf } from "../../../wasm/src/words/time.js";
import type { SimulationOptions } from "../api.js";

interface Control {
  label: string;
  /** The values that the slider stops at. */
  stops: number[];
  usual: number;
  text(value: number): string;
}

export const steps = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

export const latitudeText = (lat: number): string => `${Math.abs(lat)}°${lat ? (lat < 0 ? " S" : " N") : ""}`;

export const monthText = (month: number): string =>
  new Date(Date.UTC(2000, month - 1)).toLocaleString("en", { month: "long", timeZone: "UTC" });

/** By their names in the link. */
export const CONTROLS = {
  lat: { label: "Latitude", stops: steps(-70, 70, 5), usual: 40, text: latitudeText },
  month: { label: "Season", stops: steps(1, 12), usual: 6, text: (month) => `around ${monthText(month)}` },
  days: {
    label: "Length",
    stops: [7, 14, 21, 30, 45, 60, 90, 120, 180, 270, 360],
    usual: 90,
    text: (days) => counted(days, "day"),
  },
  interval: {
    label: "Sampling",
    stops: [5, 10, 15, 20, 30, 60, 120],
    usual: 20,
    text: (minutes) => `every ${minutes} min`,
  },
  cloud: { label: "Cloud", stops: steps(0, 100, 10), usual: 40, text: (percent) => `${percent}%` },
  canopy: { label: "Canopy", stops: steps(0, 100, 10), usual: 0, text: (percent) => `${percent}%` },
  drift: {
    label: "Drift",
    stops: steps(-200, 200, 10),
    usual: 50,
    text: (ppm) => `${numberText(ppm)} ppm, ${numberText(Math.abs(ppm) * 1e-6 * DAY_S, 1)} s a day`,
  },
} satisfies Record<string, Control>;

export type ControlName = keyof typeof CONTROLS;
export const CONTROL_NAMES = Object.keys(CONTROLS) as ControlName[];

/** The sliders' values, and the seed of the weather. */
export type Scene = Record<ControlName | "seed", number>;

export const nearest = (stops: number[], value: number): number =>
  stops.reduce((best, stop) => (Math.abs(stop - value) < Math.abs(best - value) ? stop : best));

/** Whatever a link holds, each slider lands on one of its stops. */
export function sceneIn(hash: string): Scene {
  const query = new URLSearchParams(hash.split("?")[1]);
  const given = (name: string, usual: number) => {
    const value = Number.parseFloat(query.get(name) ?? "");
    return Number.isFinite(value) ? value : usual;
  };
  const sliders = CONTROL_NAMES.map((name) => [
    name,
    nearest(CONTROLS[name].stops, given(name, CONTROLS[name].usual)),
  ]);
  return { ...Object.fromEntries(sliders), seed: Math.round(Math.abs(given("seed", 1))) % 1e6 };
}

export const hashOf = (scene: Scene): string =>
  `#teach?${Object.entries(scene)
    .map(([name, value]) => `${name}=${value}`)
    .join("&")}`;

/** The log's middle falls on a day of the chosen month that the seed picks, so the sliders do not give it away. */
export function simulationOf({
  seed,
  lat,
  month,
  days,
  interval,
  cloud,
  canopy,
  drift,
}: Scene): SimulationOptions {
  const middleS = Date.UTC(2023, month - 1, 1 + ((seed * 11) % 28)) / 1000;
  return {
    seed,
    lat,
    lon: 0,
    start: isoOf(middleS - (days / 2) * DAY_S).slice(0, 10),
    days,
    interval_s: interval * 60,
    cloud: cloud / 100,
    canopy: canopy / 100,
    drift_ppm: drift,
    clock: "counter",
    reboots: 0,
  };
}
