import { useState } from "preact/hooks";
import { columnEdge } from "../../../wasm/src/figures/light-image.js";
import { DAY_S, secondsOf } from "../../../wasm/src/words/time.js";
import type { LightImage, LoggerReport } from "../api.js";
import { leaveOut } from "../state/last-word.js";
import { DateField, NumberField } from "../ui/Field.js";

/** The rows in the picture's columns that lie between two places on its axis. */
function rowsBetween(
  image: LightImage,
  from: number,
  to: number,
  allRows: number,
): [number, number] | undefined {
  const starts = Array.from(image.columns.first_row, (row, column) => ({ row, column })).filter(
    ({ row }) => row > 0,
  );
  const inside = starts.filter(
    ({ column }) => columnEdge(image, column + 1) > from && columnEdge(image, column) < to,
  );
  if (!inside.length) return undefined;
  const rows = inside.map(({ row }) => row);
  const later = starts.map(({ row }) => row).filter((row) => row > Math.max(...rows));
  return [Math.min(...rows), Math.min(allRows + 1, ...later) - 1];
}

/** Days are named as the light image names them: by date, or by number where it has no dates. */
export function LeaveOutForm({ logger, image }: { logger: LoggerReport; image: LightImage }) {
  const [dates, setDates] = useState<{ first?: string; last?: string }>({});
  const [days, setDays] = useState<{ first?: number; last?: number }>({});
  const [error, setError] = useState("");
  const dated = image.first_day_s !== null;
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    const [from, to] = dated
      ? [secondsOf(dates.first ?? ""), secondsOf(dates.last ?? "") + DAY_S]
      : [days.first ?? NaN, (days.last ?? NaN) + 1];
    const rows = rowsBetween(image, from, to, logger.segments.at(-1)?.last_row ?? logger.rows);
    setError(rows ? "" : "Give a first and a last day, in that order, that the light image shows.");
    if (rows) leaveOut(logger.name, ...rows);
  };
  return (
    <form class="stack tight" onSubmit={submit}>
      <p class="hint">
        For days under snow, in a bag or beside a lamp. Their rows still get times, but do not vote.
      </p>
      <div class="inline-form">
        {(["first", "last"] as const).map((end) => {
          const label = end === "first" ? "First day to leave out" : "Last day to leave out";
          return dated ? (
            <DateField
              key={end}
              label={label}
              value={dates[end]}
              onChange={(date) => setDates({ ...dates, [end]: date })}
            />
          ) : (
            <NumberField
              key={end}
              label={label}
              placeholder="day of recording"
              value={days[end]}
              onChange={(day) => setDays({ ...days, [end]: day })}
            />
          );
        })}
        <button type="submit">Leave them out</button>
      </div>
      <p class="field-error" aria-live="polite">
        {error}
      </p>
    </form>
  );
}
