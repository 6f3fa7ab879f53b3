import type { LoggerReport, OutputSettings, Report } from "../api.js";
import { edit, userSettings } from "../state/settings.js";
import { CheckField, NumberField } from "../ui/Field.js";
import { FileButton } from "../ui/FileButton.js";
import { AppliedNote } from "./AppliedNote.js";
import { saveCorrected, saveEverything, saveSettings, saveSideFile } from "./actions.js";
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

export function Downloads({ report, logger }: { report: Report; logger: LoggerReport }) {
  const written = report.inputs.filter(({ name, output }) => output && logger.files.includes(name));
  const alone = report.loggers.length === 1;
  const what = report.method === "paper" ? "comparison" : "corrected";
  return (
    <>
      <div class="row">
        {written.map((input) => (
          <DownloadButton
            key={input.name}
            primary={alone}
            onClick={() => saveCorrected(input.name, input.output ?? "")}
          >
            {written.length > 1 ? `Download ${input.name}, ${what}` : `Download the ${what} file`}
          </DownloadButton>
        ))}
        <DownloadButton onClick={() => saveSideFile("report.html")}>Report</DownloadButton>
        {alone && <DownloadButton onClick={saveEverything}>All as a zip</DownloadButton>}
      </div>
      <details class="quiet">
        <summary>More downloads and options</summary>
        <div class="stack">
          <div class="row">
            <DownloadButton onClick={saveSettings}>Settings and edits</DownloadButton>
            <DownloadButton onClick={() => saveSideFile("corrections.csv")}>corrections.csv</DownloadButton>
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
