import { counted, dateMarginText, numberText } from "../../../wasm/src/words/amounts.js";
import { dayText, isoOf, momentText } from "../../../wasm/src/words/time.js";
import { Scroller } from "../ui/Scroller.js";
import { TableHead } from "../ui/TableHead.js";
import { type Answer, errorOf, type Lesson } from "./experiment.js";

function dayErrorText(days: number): string {
  return days === 0 ? "the right day" : `${counted(Math.abs(days), "day")} ${days < 0 ? "early" : "late"}`;
}

function AnswerRow({ name, answer, trueStartS }: { name: string; answer?: Answer; trueStartS: number }) {
  if (!answer) {
    return (
      <tr>
        <th scope="row">{name}</th>
        <td colSpan={5}>no answer</td>
      </tr>
    );
  }
  const { days, minutes } = errorOf(answer.startS, trueStartS);
  const { date_margin_days, drift_ppm } = answer.segment;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{dayErrorText(days)}</td>
      <td>{dayText(answer.startS)}</td>
      <td>{date_margin_days === null ? "gives none" : dateMarginText(date_margin_days)}</td>
      <td>{numberText(Math.abs(minutes), 1)} min off</td>
      <td>{drift_ppm === null ? "too short to tell" : `${numberText(Math.round(drift_ppm) + 0)} ppm`}</td>
    </tr>
  );
}

export function Truth({
  lesson: { trueStartS, scene, paper, best },
  guessS,
}: {
  lesson: Lesson;
  guessS?: number;
}) {
  return (
    <>
      <p class="note truth">
        The logger started on <strong>{momentText(isoOf(trueStartS))} UTC</strong>, and its clock drifted by{" "}
        <strong>{numberText(scene.drift)} ppm</strong>.
      </p>
      <Scroller label="Each answer against the truth">
        <table>
          <TableHead columns={["Answer", "Day error", "First day", "Its margin", "Time of day", "Drift"]} />
          <tbody>
            {guessS !== undefined && (
              <tr>
                <th scope="row">Yours</th>
                <td>{dayErrorText(errorOf(guessS, trueStartS).days)}</td>
                <td colSpan={4}>{dayText(guessS)}</td>
              </tr>
            )}
            <AnswerRow name="Length of day" answer={paper} trueStartS={trueStartS} />
            <AnswerRow name="Twilight" answer={best} trueStartS={trueStartS} />
          </tbody>
        </table>
      </Scroller>
    </>
  );
}
