// `fix` and `check`: one solution, written out or only judged.
import { join } from "node:path";
import { settingsText } from "../stored.js";
import type { Report } from "../types/report.js";
import { someOf } from "../words/overview.js";
import {
  type Call,
  type Command,
  EXIT,
  has,
  lastOf,
  type OptionGroup,
  required,
  wrongCall,
} from "./arguments.js";
import { type Output, textOutput, writeAll } from "./disk.js";
import * as flags from "./flags.js";
import { complain, print, printJson, showProgress } from "./terminal.js";
import { complainOfAll, describeReport, describeWritten } from "./wording.js";
import { openWorkload, SETTINGS_OPTION, type Workload } from "./workload.js";

const GROUPS: readonly OptionGroup[] = [
  {
    title: "Where and when",
    options: [
      ...flags.SITE_FLAGS,
      ...flags.BOUND_FLAGS,
      ...flags.FIELD_FLAGS,
      {
        name: "sites",
        value: "FILE",
        help: "a table of logger, lat, lon, and optionally those dates and zone",
      },
    ],
  },
  {
    title: "More evidence",
    options: [
      { name: "anchors", value: "FILE", help: "columns local and utc; optionally segment and logger" },
      {
        name: "reference",
        value: "FILE",
        help: "a weather station, a good logger or daily rain; repeatable",
      },
      flags.LOGGER_FROM_FLAG,
      { name: "logger", value: "NAME", help: "the logs are downloads of one logger, of this name" },
      ...flags.CLOCK_FLAGS,
      {
        name: "pin-mode",
        value: "drift|shift",
        help: "a pin's error grew since launch (default), or was constant",
      },
      {
        name: "pin-tolerance",
        value: "SPAN",
        help: "how far off a pin may be: 30s, 10min, 2h; default: as typed",
      },
    ],
  },
  { title: "Reading, where detection is wrong", options: flags.READ_FLAGS },
  {
    title: "Output",
    options: [
      { name: "out", value: "DIR", help: "for the corrected files, summary.csv, report.html and the rest" },
      flags.MERGE_FLAG,
      ...flags.OUTPUT_FLAGS,
      { name: "verbose", help: "print every logger's verdict, not only those that need attention" },
      { name: "json", help: "print the report in place of the verdict" },
    ],
  },
  {
    title: "Settings",
    options: [
      {
        name: "for",
        value: "NAME",
        help: "the options after this hold for one file, folder or logger alone",
      },
      SETTINGS_OPTION,
      {
        name: "save-settings",
        value: "FILE",
        help: "save this call's settings, for the page or another call",
      },
      flags.METHOD_FLAG,
      ...flags.PAPER_FLAGS,
    ],
  },
];

/** A setting that reaches nothing is a slip, or else a file has been forgotten. */
function checkNames({ namedLoggers }: Workload, report: Report): void {
  const files = report.inputs.map((input) => input.name);
  const loggers = [
    ...report.loggers.map(({ name }) => name),
    ...report.problems.flatMap((p) => p.logger ?? []),
  ];
  const stray = namedLoggers.find((name) => !loggers.includes(name));
  if (stray !== undefined && report.problems.length === 0) {
    throw wrongCall(
      `"${stray}" after --for is no file or logger of this call. Those are: ${someOf([...loggers, ...files], 20)}.`,
    );
  }
  for (const name of report.unused_settings)
    complain(`Note: the settings speak of "${name}", which is not here.`);
}

async function solve(call: Call): Promise<{ work: Workload; report: Report }> {
  const work = await openWorkload(call);
  const report = work.sundial.solve(work.settings, showProgress);
  report.problems.unshift(...work.problems);
  report.passed_over.push(...work.passedOver);
  checkNames(work, report);
  if (report.loggers.length + report.problems.length === 0) {
    for (const { file, reason } of report.passed_over.slice(0, 10))
      complain(`Passed over ${file}: ${reason}`);
    throw wrongCall("None of these files is a log.");
  }
  return { work, report };
}

function tell(call: Call, report: Report, closing: readonly string[]): void {
  if (has(call, "json")) printJson(report);
  else print([...describeReport(report, has(call, "verbose")), ...closing]);
  complainOfAll(report);
}

export const fix: Command = {
  usage: "fix LOG... --lat DEG --lon DEG --out DIR [options]",
  summary: "Find the true time of every row, and write the corrected files. LOG may be a folder.",
  groups: GROUPS,
  notes: [
    "Examples",
    "  sundial fix log.csv --lat 39.3 --lon -76.6 --after 2023-01-01 --before 2023-12-31 --out fixed",
    "  sundial fix hobo.csv --lat 52.5 --lon 13.4 --zone Europe/Berlin --out fixed",
    "  sundial fix season --sites sites.csv --logger-from folder --merge --out fixed",
    "  sundial fix *.csv --sites sites.csv --out fixed --reference station.csv \\",
    "      --for station.csv --utc-offset +01:00 --stamp-rule end",
    "",
    "Exit status: 0 done; 2 a wrong call or an unusable file (the usable files are still written).",
  ],
  async run(call) {
    const folder = required(call, "out", "the folder for the corrected files");
    const { work, report } = await solve(call);
    const outputs = work.sundial
      .outputs(report)
      .map((file): Output => ({ ...file, path: join(folder, file.path) }));
    const saveAs = lastOf(call, "save-settings");
    if (saveAs) outputs.push(textOutput(saveAs, settingsText(work.settings)));
    await writeAll(outputs, work.inputs);
    tell(
      call,
      report,
      describeWritten(
        outputs.map(({ path }) => path),
        folder,
        has(call, "verbose"),
      ),
    );
    return report.problems.length > 0 ? EXIT.unusable : EXIT.done;
  },
};

export const check: Command = {
  usage: "check LOG... --lat DEG --lon DEG [--json] [options]",
  summary: "Say whether a clock is right. It takes fix's options, and writes no file.",
  groups: GROUPS,
  notes: [
    "Exit status: 0 right throughout; 1 a fault; 2 a wrong call or an unusable file;",
    "  3 no fault was found, but the evidence cannot judge some or all of the rows.",
  ],
  async run(call) {
    const { report } = await solve(call);
    tell(
      call,
      report,
      has(call, "out") || has(call, "save-settings") ? ["Nothing was written: fix does that."] : [],
    );
    const kinds = report.loggers.map(({ verdict }) => verdict.kind);
    if (report.problems.length > 0) return EXIT.unusable;
    if (kinds.includes("fault")) return EXIT.fault;
    return kinds.includes("cannot_judge") ? EXIT.cannotJudge : EXIT.done;
  },
};
