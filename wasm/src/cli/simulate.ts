import { readdirSync } from "node:fs";
import { join } from "node:path";
import { settingsText } from "../stored.js";
import { type Command, EXIT, required, wrongCall } from "./arguments.js";
import { isEarlierOutput, startForDisk, textOutput, writeAll } from "./disk.js";
import { type Flag, fieldsOf, numberFlag, POSITION_FLAGS } from "./flags.js";
import { print } from "./terminal.js";

const FLAGS: readonly Flag[] = [
  numberFlag("seed", "N", "the same seed and options give the same files"),
  ...POSITION_FLAGS,
  { name: "start", value: "DATE", help: "the first day" },
  numberFlag("days", "N", "the log's length"),
  numberFlag("interval", "S", "seconds between readings", "interval_s"),
  numberFlag("cloud", "0..1", "how cloudy the climate is"),
  numberFlag("canopy", "0..1", "how dense the trees are"),
  numberFlag("floor", "LUX", "the least light that the sensor reports", "floor_lux"),
  numberFlag("saturation", "LUX", "and the most", "saturation_lux"),
  { name: "sensors", value: "all|air|soil|water", help: "the last three record only a temperature" },
  { name: "clock", value: "counter|datetime", help: "" },
  numberFlag("drift", "PPM", "positive runs fast", "drift_ppm"),
  numberFlag("reboots", "N", ""),
  { name: "fault", value: "KIND", help: "of a datetime clock: zone, daylight_saving, am_pm or step" },
  numberFlag("anchors", "N", "pairs of the logger's and the true time"),
  numberFlag("bad-anchors", "N", "how many of those are wrong"),
  numberFlag("loggers", "N", "loggers that share the site's weather"),
  numberFlag("station-years", "N", "also write this many years of a weather station and a rain gauge"),
];

const quoted = (path: string) => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`);

export const simulate: Command = {
  usage: "simulate --out DIR [options]",
  summary: "Make up logs whose true times are known.",
  groups: [
    { title: "The log", options: FLAGS },
    {
      title: "Output",
      options: [{ name: "out", value: "DIR", help: "for the logs, their truth and settings.json" }],
    },
  ],
  async run(call) {
    if (call.paths.length > 0) throw wrongCall(`simulate reads no file, and was given "${call.paths[0]}".`);
    const folder = required(call, "out", "the folder for the made-up files");
    const { files, settings } = (await startForDisk()).simulate(fieldsOf(FLAGS, call));
    // A made-up log looks like any other, but only `simulate` leaves a truth file and settings beside it.
    const replaces =
      isEarlierOutput(join(folder, "settings.json")) &&
      readdirSync(folder).some((name) => name.endsWith(".truth.csv"));
    const outputs = [
      ...files.map(({ name, bytes }) => ({ ...textOutput(join(folder, name), bytes), replaces })),
      textOutput(join(folder, "settings.json"), settingsText(settings)),
    ];
    await writeAll(outputs, []);
    const at = (name: string) => quoted(join(folder, name));
    const option = { log: "", anchors: "--anchors ", station: "--reference ", rain: "--reference " };
    const given = files.flatMap(({ name, kind }) => (kind === "truth" ? [] : option[kind] + at(name)));
    print([
      ...outputs.map(({ path }) => `Wrote ${path}`),
      `Try: sundial fix ${given.join(" ")} --settings ${at("settings.json")} --out ${at("fixed")}`,
    ]);
    return EXIT.done;
  },
};
