import { useMemo, useState } from "preact/hooks";
import { counted, numberText } from "../../../wasm/src/words/amounts.js";
import { nameOrder, overviewOf, projectNotes, worstFirst } from "../../../wasm/src/words/overview.js";
import { withoutFlags } from "../../../wasm/src/words/results.js";
import type { PassedOver, Report } from "../api.js";
import { OutcomeBadge } from "../result/Badges.js";
import { Sentences } from "../result/Verdict.js";
import { Scroller } from "../ui/Scroller.js";
import "./overview.css";

/** More rows are shown on request, so that a thousand loggers are laid out as quickly as fifty. */
const ROWS_AT_A_TIME = 50;

const linesOf = (report: Report) =>
  worstFirst(report.loggers).map((logger, rank) => ({ logger, rank, ...overviewOf(logger) }));
type Line = ReturnType<typeof linesOf>[number];

const ORDERS = {
  Logger: (a, b) => nameOrder(a.logger.name, b.logger.name),
  Outcome: (a, b) => a.rank - b.rank,
  Files: (a, b) => a.logger.files.length - b.logger.files.length,
  "Span (UTC)": (a, b) => a.start - b.start || 0,
  Margin: (a, b) => a.marginMin - b.marginMin,
} satisfies Record<string, (a: Line, b: Line) => number>;
type Column = keyof typeof ORDERS;

function PassedOverList({ files }: { files: PassedOver[] }) {
  const [open, setOpen] = useState(false);
  if (files.length === 0) return null;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{counted(files.length, "file")} passed over</summary>
      {open && <Sentences items={files.map(({ file, reason }) => `${file}: ${reason}`)} />}
    </details>
  );
}

/** What concerns the files as a whole, and no one logger. */
export function ProjectNotes({ report }: { report: Report }) {
  return (
    <>
      <Sentences items={projectNotes(report)} />
      <PassedOverList files={report.passed_over} />
    </>
  );
}

interface Props {
  report: Report;
  /** A logger's name. */
  selected?: string;
  onSelect(logger: string): void;
}

/** Every logger on a line, at first with those that need the user at the top. */
export function Overview({ report, selected, onSelect }: Props) {
  const [sort, setSort] = useState<{ column: Column; sign: 1 | -1 }>({ column: "Outcome", sign: 1 });
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const lines = useMemo(
    () => linesOf(report).sort((a, b) => sort.sign * ORDERS[sort.column](a, b)),
    [report, sort],
  );
  const heading = (column: Column) => {
    const sign = sort.column === column ? sort.sign : 0;
    return (
      <th key={column} scope="col" aria-sort={sign ? (sign > 0 ? "ascending" : "descending") : undefined}>
        <button type="button" onClick={() => setSort({ column, sign: sign > 0 ? -1 : 1 })}>
          {column}
          <span aria-hidden="true">{sign ? (sign > 0 ? " ↑" : " ↓") : ""}</span>
        </button>
      </th>
    );
  };
  return (
    <div class="stack tight">
      <Scroller label="Overview of the loggers">
        <table class="overview">
          <thead>
            <tr>{(Object.keys(ORDERS) as Column[]).map(heading)}</tr>
          </thead>
          {lines.slice(0, shown).map(({ logger, span, margin }) => (
            <tbody key={logger.name} class={logger.name === selected ? "selected" : undefined}>
              <tr>
                <th scope="row">
                  <button
                    type="button"
                    class="small name"
                    aria-pressed={logger.name === selected}
                    onClick={() => onSelect(logger.name)}
                  >
                    {logger.name}
                  </button>
                </th>
                <td>
                  <OutcomeBadge logger={logger} />
                </td>
                <td>{numberText(logger.files.length)}</td>
                <td>{span}</td>
                <td>{margin}</td>
              </tr>
              {logger.next_step && (
                <tr class="next-step">
                  <td colSpan={Object.keys(ORDERS).length}>
                    <p>{withoutFlags(logger.next_step)}</p>
                  </td>
                </tr>
              )}
            </tbody>
          ))}
        </table>
      </Scroller>
      {lines.length > shown && (
        <div class="row">
          <button type="button" class="small" onClick={() => setShown(4 * shown)}>
            Show more of the {counted(lines.length, "logger")}
          </button>
        </div>
      )}
      <ProjectNotes report={report} />
    </div>
  );
}
