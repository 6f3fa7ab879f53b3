import { join } from "node:path";
import { evaluationText } from "../stored.js";
import type { Evaluation } from "../types/simulation.js";
import { type Command, EXIT, has, lastOf, toNumber, wrongCall } from "./arguments.js";
import { isEarlierOutput, type Output, textOutput, writeAll } from "./disk.js";
import * as flags from "./flags.js";
import { scatterSvg } from "./scatter.js";
import { aligned, paragraph, print, printJson, showProgress } from "./terminal.js";
import { complainOf } from "./wording.js";
import { attempt, openWorkload, SETTINGS_OPTION } from "./workload.js";

const TRIAL_FLAGS: readonly flags.Flag[] = [
  {
    name: "lengths",
    value: "DAYS,...",
    key: "lengths_days",
    read: ({ name, value }) => value.split(",").map((part) => toNumber({ name, value: part })),
    help: "the lengths of the stretches",
  },
  flags.numberFlag("trials", "N", "stretches of each length"),
  flags.numberFlag("seed", "N", "for drawing them"),
];

const AXES = {
  length_days: "Length of the segment (days)",
  day_error: "Error in the date (days)",
  rmse_min: "Error within the day (minutes)",
  rho_max: "Greatest correlation of day lengths, ρ max",
} as const;

const plotted = (key: keyof typeof AXES, value: number) => (key === "day_error" ? Math.abs(value) : value);

function figure(evaluation: Evaluation, x: keyof typeof AXES, y: keyof typeof AXES): string {
  const groups = (["best", "paper"] as const).map((name) => ({
    name,
    points: evaluation.trials.flatMap(({ method, [x]: across, [y]: up }): [number, number][] =>
      method === name && across !== null && up !== null ? [[plotted(x, across), plotted(y, up)]] : [],
    ),
  }));
  return scatterSvg({ x: AXES[x], y: AXES[y], groups });
}

function outputsOf(evaluation: Evaluation, folder: string): Output[] {
  const replaces = isEarlierOutput(join(folder, "evaluation.json"));
  return [
    textOutput(join(folder, "evaluation.json"), evaluationText(evaluation)),
    textOutput(join(folder, "day-error-by-length.svg"), figure(evaluation, "length_days", "day_error")),
    textOutput(join(folder, "minutes-by-length.svg"), figure(evaluation, "length_days", "rmse_min")),
    textOutput(join(folder, "rho-by-day-error.svg"), figure(evaluation, "day_error", "rho_max")),
  ].map((output) => ({ ...output, replaces }));
}

function describe({ summary, notices }: Evaluation): string[] {
  const share = (value: number) => `${Math.round(value * 100)}%`;
  const size = (value: number | null) => value?.toFixed(1) ?? "-";
  return [
    ...aligned([
      [
        "days",
        "method",
        "trials",
        "answered",
        "exact day",
        "within a week",
        "days off",
        "minutes off",
        "ppm off",
      ],
      ...summary.map((row) => [
        String(row.length_days),
        row.method,
        String(row.trials),
        ...[row.answered, row.exact, row.within_week].map(share),
        ...[row.day_error, row.rmse_min, row.ppm_error].map(size),
      ]),
    ]),
    "The shares are of all trials. The last three columns are medians of the answers.",
    ...notices.flatMap(({ message }) => paragraph(message)),
  ];
}

export const evaluate: Command = {
  usage: "evaluate LOG --lat DEG --lon DEG --utc-offset +HH:MM [options]",
  summary: "Hide the clock of a trusted log, and measure how well each method finds it again.",
  groups: [
    { title: "Where", options: flags.SITE_FLAGS },
    { title: "The trials", options: [...TRIAL_FLAGS, ...flags.PAPER_FLAGS] },
    { title: "Reading, where detection is wrong", options: [...flags.READ_FLAGS, SETTINGS_OPTION] },
    {
      title: "Output",
      options: [
        { name: "out", value: "DIR", help: "also write evaluation.json and the paper's plots" },
        { name: "json", help: "print every trial and the summary as JSON" },
      ],
    },
  ],
  async run(call) {
    const { sundial, settings, logs, problems, inputs } = await openWorkload(call);
    if (logs.length + problems.length > 1) throw wrongCall("evaluate takes one log at a time.");
    const options = flags.fieldsOf(TRIAL_FLAGS, call);
    const [evaluation] = logs.flatMap((name) =>
      attempt(name, problems, () => sundial.evaluate(name, settings, options, showProgress)),
    );
    for (const problem of problems) complainOf(problem);
    if (!evaluation) return EXIT.unusable;

    const folder = lastOf(call, "out");
    const outputs = folder === undefined ? [] : outputsOf(evaluation, folder);
    await writeAll(outputs, inputs);
    if (has(call, "json")) printJson(evaluation);
    else print([...describe(evaluation), ...outputs.map(({ path }) => `Wrote ${path}`)]);
    return EXIT.done;
  },
};
