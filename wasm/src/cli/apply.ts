import { join } from "node:path";
import { type Command, EXIT, required } from "./arguments.js";
import { readText, writeAll } from "./disk.js";
import { OUTPUT_FLAGS, READ_FLAGS, SITE_FLAGS, UNIT_FLAG } from "./flags.js";
import { paragraph, print } from "./terminal.js";
import { complainOf, describeRows, totalOf } from "./wording.js";
import { attempt, openWorkload, SETTINGS_OPTION } from "./workload.js";

export const apply: Command = {
  usage: "apply FILE... --corrections FILE --out DIR [options]",
  summary: "Carry a solved clock over to other files from the same logger.",
  groups: [
    {
      title: "The clock",
      options: [
        { name: "corrections", value: "FILE", help: "the corrections.csv that fix wrote" },
        { name: "logger", value: "NAME", help: "whose corrections to take, where it holds several loggers" },
      ],
    },
    { title: "Reading, where detection is wrong", options: [...READ_FLAGS, UNIT_FLAG, SETTINGS_OPTION] },
    { title: "For local_time and solar_time", options: SITE_FLAGS },
    {
      title: "Output",
      options: [{ name: "out", value: "DIR", help: "for FILE.corrected.csv" }, ...OUTPUT_FLAGS],
    },
  ],
  async run(call) {
    const path = required(call, "corrections", "the corrections.csv that fix wrote");
    const folder = required(call, "out", "the folder for the corrected files");
    const corrections = readText(path);
    const { sundial, settings, logs, problems, inputs } = await openWorkload(call);
    const outputs = logs
      .flatMap((name) => attempt(name, problems, () => sundial.apply(name, corrections, settings)))
      .map((file) => ({
        file,
        path: join(folder, file.output),
        content: () => file,
        rows: totalOf(file.rows_by_status),
      }));
    await writeAll(outputs, [...inputs, path]);
    print(
      outputs.flatMap(({ file, path }) => [
        `Wrote ${path}`,
        ...[describeRows(file.rows_by_status), ...file.notices.map((notice) => notice.message)].flatMap(
          paragraph,
        ),
      ]),
    );
    for (const problem of problems) complainOf(problem);
    return problems.length > 0 ? EXIT.unusable : EXIT.done;
  },
};
