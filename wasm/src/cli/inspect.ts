import { SENSOR_COLUMNS } from "../sensors.js";
import type { Inspection } from "../types/inspection.js";
import { type Command, EXIT, has, wrongCall } from "./arguments.js";
import { READ_FLAGS } from "./flags.js";
import { aligned, print, printJson } from "./terminal.js";
import { complainOf } from "./wording.js";
import { attempt, openWorkload, readSettingsOf, SETTINGS_OPTION } from "./workload.js";

/** The preview shows this much of each cell, and this many columns. */
const CELL_WIDTH = 24;
const PREVIEW_COLUMNS = 8;

const COLUMN_KEYS = [...SENSOR_COLUMNS, "logger_column", "reboot_column"] as const;

function offsetText(minutes: number): string {
  const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, "0");
  return `UTC${minutes < 0 ? "-" : "+"}${twoDigits(Math.abs(minutes) / 60)}:${twoDigits(Math.abs(minutes) % 60)}`;
}

function describe(file: Inspection): string[] {
  const column = (number: number | null) => number && `column ${number}, ${file.columns[number - 1]}`;
  const facts: [string, string | number | null | false][] = [
    ["format", file.family],
    ["serial number", file.serial],
    ["rows", file.rows],
    ["other lines", file.other_lines],
    [
      "clock",
      `${file.clock === "counter" ? "a counter" : "date and time"}, ${file.first_time} to ${file.last_time}`,
    ],
    [
      "zone",
      file.clock === "datetime" &&
        (file.utc_offset_min === null ? "not stated" : offsetText(file.utc_offset_min)),
    ],
    ["interval", file.interval_s !== null && `${file.interval_s} s`],
    ["stamps mark", file.stamp_rule],
    ["position", file.lat !== null && `${file.lat}, ${file.lon}`],
    ["time", file.time_columns.map(column).join("; ")],
    ...COLUMN_KEYS.map((key): (typeof facts)[number] => [
      key.replace("_column", "").replace("_", " "),
      column(file[key]),
    ]),
    ["most light", file.light_max],
    ["loggers", file.loggers.join(", ")],
    ...file.stated_pins.map((pin): [string, string] => ["stated pair", `--pin "${pin.local}=${pin.utc}"`]),
  ];
  const cut = (row: string[]) => row.slice(0, PREVIEW_COLUMNS).map((cell) => cell.slice(0, CELL_WIDTH));
  return [
    file.name,
    ...aligned(facts.filter(([, value]) => value).map(([name, value]) => [name, String(value)])),
    "",
    ...aligned([file.columns, ...file.preview].map(cut)),
    ...file.questions.flatMap(({ message, flag, options }) => [
      "",
      `  ${message}`,
      ...aligned(
        options.map(({ value, label }) => [`${flag} ${value}`, label]),
        "    ",
      ),
    ]),
  ];
}

export const inspect: Command = {
  usage: "inspect LOG [--json] [options]",
  summary: "Show how a file is read, and what it leaves open.",
  groups: [
    { title: "Reading, where detection is wrong", options: [...READ_FLAGS, SETTINGS_OPTION] },
    {
      title: "Output",
      options: [{ name: "json", help: "print JSON: an object, or a list for an archive of many" }],
    },
  ],
  async run(call) {
    if (call.paths.length > 1) throw wrongCall("inspect takes one file at a time.");
    const { sundial, settings, logs, problems } = await openWorkload(call);
    const files = logs.flatMap((name) =>
      attempt(name, problems, () => sundial.inspect(name, readSettingsOf(settings, name))),
    );
    if (!has(call, "json")) print(files.flatMap((file, i) => [...(i > 0 ? [""] : []), ...describe(file)]));
    else if (files.length > 0) printJson(files.length === 1 ? files[0] : files);
    for (const problem of problems) complainOf(problem);
    return problems.length > 0 ? EXIT.unusable : EXIT.done;
  },
};
