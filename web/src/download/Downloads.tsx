import { counted, numberText } from "../../../wasm/src/words/amounts.js";
import type { InputReport, LoggerReport, OutputSettings, Report } from "../api.js";
import { edit, userSettings } from "../state/settings.js";
import { CheckField, NumberField } from "../ui/Field.js";
import { FileButton } from "../ui/FileButton.js";
import { AppliedNote } from "./AppliedNote.js";
import { saveCorrected, saveEverything, saveMerged, saveSettings, saveSideFile } from "./actions.js";
import { carryOver } from "./applied.js";
import { DownloadButton } from "./DownloadButton.js";

function OutputOptions() {
  const { output = {} } = userSettings.value;
  const change = (next: OutputSettings) => edit("an output option", { output: { ...output, ...next } });
  return (
    <fieldset class="stack tight">
      <legend>In the corrected file</legend>
      <CheckField
        label="Add solar time and the sun's elevation"
        value={output.solar_time}
        onChange={(solar_time) => change({ solar_time })}
      />
      <CheckField
        label="Tidy the numbers: decimal points, and empty cells for missing values"
        value={output.tidy}
        onChange={(tidy) => change({ tidy })}
      />
      <div class="fields" style={{ "--field-width": "15rem" }}>
        <NumberField
          label="Blank times with a date margin over (days)"
          placeholder="no limit"
          value={output.max_date_margin_days}
          onChange={(max_date_margin_days) => change({ max_date_margin_days })}
        />
        <NumberField
          label="Blank times with a time margin over (minutes)"
          placeholder="no limit"
          value={output.max_time_margin_min}
          onChange={(max_time_margin_min) => change({ max_time_margin_min })}
        />
      </div>
    </fieldset>
  );
}

/** The rows of the files themselves: overlaps count in each, and a limit on the margins blanks more. */
function BlankRows({ inputs }: { inputs: InputReport[] }) {
  const total = (count: (input: InputReport) => number) =>
    inputs.reduce((sum, input) => sum + count(input), 0);
  const blank = total((input) => input.blank_rows);
  if (!blank) return null;
  const byLimit = blank - total((input) => input.rows_by_status.none);
  return (
    <p class="note warn">
      In the {inputs.length > 1 ? "files" : "file"}, {numberText(blank)} of{" "}
      {counted(
        total((input) => input.rows),
        "row",
      )}{" "}
      have a blank time
      {byLimit > 0 &&
        `${byLimit < blank ? `, ${numberText(byLimit)} of them` : ""} by your limit on the margins`}
      .
    </p>
  );
}

/** With more files than this, their buttons are folded away. */
const FILES_SHOWN = 3;

export function Downloads({ report, logger }: { report: Report; logger: LoggerReport }) {
  const written = report.inputs.filter(({ name, output }) => output && logger.files.includes(name));
  const alone = report.loggers.length === 1;
  const what = report.method === "paper" ? "comparison" : "corrected";
  const merged = written.length > 1 ? logger.merged : null;
  const folded = written.length > FILES_SHOWN;
  const files = written.map((input) => (
    <DownloadButton
      key={input.name}
      primary={alone && !merged}
      onClick={() => saveCorrected(input.name, input.output ?? "")}
    >
      {written.length > 1 ? `Download ${input.name}, ${what}` : `Download the ${what} file`}
    </DownloadButton>
  ));
  return (
    <>
      <BlankRows inputs={written} />
      <div class="row">
        {merged && (
          <DownloadButton primary={alone} onClick={() => saveMerged(merged)}>
            Download one merged series
          </DownloadButton>
        )}
        {!folded && files}
        <DownloadButton onClick={() => saveSideFile("report.html")}>Report</DownloadButton>
        {alone && <DownloadButton onClick={saveEverything}>All as a zip</DownloadButton>}
      </div>
      {folded && (
        <details class="quiet">
          <summary>Each of its {written.length} files</summary>
          <div class="row">{files}</div>
        </details>
      )}
      <details class="quiet">
        <summary>More downloads and options</summary>
        <div class="stack">
          <div class="row">
            <DownloadButton onClick={saveSettings}>Settings and edits</DownloadButton>
            <DownloadButton onClick={() => saveSideFile("corrections.csv")}>corrections.csv</DownloadButton>
            <DownloadButton onClick={() => saveSideFile("summary.csv")}>summary.csv</DownloadButton>
            <DownloadButton onClick={() => saveSideFile("report.json")}>report.json</DownloadButton>
          </div>
          <OutputOptions />
          <div class="row">
            <FileButton onFiles={(files) => carryOver(logger.name, files)}>
              Correct another file from this clock…
            </FileButton>
            <p class="hint">Such as the logger's second table, which has no light.</p>
          </div>
          <AppliedNote logger={logger.name} />
        </div>
      </details>
    </>
  );
}
