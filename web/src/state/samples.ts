import type { Role, SimulationOptions } from "../api.js";
import { takeIn } from "./intake.js";
import { EMPTY } from "./project.js";
import { liveEngine, runTask } from "./tasks.js";

export interface Sample {
  title: string;
  story: string;
  options: SimulationOptions;
  /** The simulated files to use besides the logs. */
  extras?: ("anchors" | "station" | "rain")[];
}

export const SAMPLES: Sample[] = [
  {
    title: "A logger that rebooted",
    story: "A counter for a clock, two restarts, and no notes.",
    options: {
      seed: 16,
      lat: 45.4,
      lon: -75.7,
      start: "2023-01-10",
      days: 420,
      clock: "counter",
      reboots: 2,
      cloud: 0.3,
      canopy: 0.1,
    },
  },
  {
    title: "A clock that looks right",
    story: "Ordinary dates and times, with a fault hidden in them.",
    options: {
      seed: 12,
      lat: 48.1,
      lon: 11.6,
      start: "2023-01-15",
      days: 330,
      clock: "datetime",
      fault: "daylight_saving",
      reboots: 0,
      drift_ppm: 0,
    },
  },
  {
    title: "A thermometer alone",
    story: "No light sensor. Its mornings warm up twelve hours late.",
    options: {
      seed: 15,
      lat: 44.5,
      lon: -72.6,
      start: "2023-04-15",
      days: 120,
      interval_s: 1800,
      sensors: "air",
      fault: "am_pm",
      reboots: 0,
      drift_ppm: 0,
    },
  },
  {
    title: "Field notes, some wrong",
    story: "Times noted at each visit, a few from a laptop ten hours off.",
    options: {
      seed: 13,
      lat: -37.4,
      lon: 145.2,
      start: "2022-09-01",
      days: 200,
      clock: "counter",
      reboots: 1,
      anchors: 14,
      bad_anchors: 3,
    },
    extras: ["anchors"],
  },
  {
    title: "A fleet and a weather station",
    story: "Five loggers with short records, dated by the weather they shared.",
    options: {
      seed: 14,
      lat: 46.8,
      lon: 9.8,
      start: "2023-05-05",
      days: 110,
      clock: "counter",
      reboots: 2,
      loggers: 5,
      station_years: 2,
    },
    extras: ["station", "rain"],
  },
];

const ROLES: Record<string, Role> = {
  log: "log",
  anchors: "anchors",
  station: "reference",
  rain: "reference",
};

/** Makes the sample's files and takes them in like any others, with what their owner would know. */
export function loadSample({ options, extras = [] }: Sample): void {
  void runTask("Making the sample", async (cancelled) => {
    const simulation = await liveEngine().call("simulate", options);
    const used = simulation.files.filter(({ kind }) => ["log", ...extras].includes(kind));
    const roles = used.map(({ name, kind }) => [
      name,
      { ...simulation.settings.files?.[name], role: ROLES[kind] },
    ]);
    const settings = { ...simulation.settings, files: Object.fromEntries(roles) };
    const files = used.map(({ name, bytes }) => ({
      name,
      content: new Blob([bytes as Uint8Array<ArrayBuffer>]),
    }));
    await takeIn("opening the sample", files, cancelled, {
      fresh: { ...EMPTY, settings, sample: simulation },
    });
  });
}
