import { useEffect, useMemo, useRef } from "preact/hooks";
import { counted, numberText, shareText } from "../../../wasm/src/words/amounts.js";
import { type Evaluation, evaluationText } from "../api.js";
import { saveFile } from "../download/save.js";
import { Plot } from "../plot/Plot.js";
import { Notices } from "../result/Verdict.js";
import { Scroller } from "../ui/Scroller.js";
import { TableHead } from "../ui/TableHead.js";
import { evaluationFigures, METHOD_NAMES } from "./figures.js";

type Row = Evaluation["summary"][number];

const amount = (value: number | null, digits: number) => (value === null ? "–" : numberText(value, digits));

const COLUMNS: [name: string, text: (row: Row) => string][] = [
  ["Method", (row) => METHOD_NAMES[row.method]],
  ["Days off", (row) => amount(row.day_error, 1)],
  ["Minutes off", (row) => amount(row.rmse_min, 1)],
  ["Rate off (ppm)", (row) => amount(row.ppm_error, 1)],
  ["Right day", (row) => shareText(row.exact)],
  ["Under a week off", (row) => shareText(row.within_week)],
  ["Answered", (row) => shareText(row.answered)],
  ["Stretches", (row) => String(row.trials)],
];

export function Findings({ name, evaluation }: { name: string; evaluation: Evaluation }) {
  const figures = useMemo(() => evaluationFigures(evaluation), [evaluation]);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [evaluation]);
  const save = () =>
    saveFile("evaluation.json", new Blob([evaluationText(evaluation)], { type: "application/json" }));
  return (
    <section class="card stack" aria-labelledby="findings">
      <div class="row apart">
        <h2 id="findings" class="name" tabIndex={-1} ref={heading}>
          What to expect from {name}
        </h2>
        <button type="button" onClick={save}>
          Download the figures
        </button>
      </div>
      <Notices notices={evaluation.notices} />
      <Scroller label="Errors by length and method">
        <table class="findings">
          <TableHead columns={["Length", ...COLUMNS.map(([column]) => column)]} />
          <tbody>
            {evaluation.summary.map((row) => (
              <tr key={`${row.length_days} ${row.method}`} class={row.method}>
                <th scope="row">{counted(row.length_days, "day")}</th>
                {COLUMNS.map(([column, text]) => (
                  <td key={column}>{text(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p class="hint">
        The errors are medians. Long stretches of one log overlap, so they say less about another year than
        their number suggests. Any error of the log's own clock counts against the methods.
      </p>
      <div class="pair">
        {figures.map((spec) => (
          <Plot key={spec.title} spec={spec} />
        ))}
      </div>
    </section>
  );
}
