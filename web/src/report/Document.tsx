import { type LoggerReport, type Report, settingsText } from "../api.js";
import { OutcomeBadge, RowCounts } from "../result/Badges.js";
import { SegmentNumbers } from "../result/SegmentNumbers.js";
import { SegmentTable } from "../result/SegmentTable.js";
import { Timeline } from "../result/Timeline.js";
import { ComparisonNote, Notices, Sentences, VerdictBody } from "../result/Verdict.js";
import { doubtLabel, editsOf } from "../state/last-word.js";
import { Scroller } from "../ui/Scroller.js";
import { counted, positionText } from "../words/amounts.js";
import { fleetHeadline, ROLES } from "../words/results.js";
import { type Figure, type Figures, SEGMENTS_DRAWN } from "./figures.js";
import { CITATION, methodsParagraph } from "./methods.js";

function Pictures({ figures = [] }: { figures?: Figure[] }) {
  return (
    <>
      {figures.map(({ title, caption, image }) => (
        <figure key={title}>
          <img src={image} alt={title} />
          {caption && <figcaption class="hint">{caption}</figcaption>}
        </figure>
      ))}
    </>
  );
}

function LoggerSection({ logger, figures }: { logger: LoggerReport; figures: Figures }) {
  const { name, lat, lon, segments } = logger;
  const edits = editsOf(name).map(({ text, doubt }) =>
    doubt ? `${doubtLabel(doubt)}: ${text} ${doubt.reason}` : text,
  );
  return (
    <section class="card stack">
      <div class="row">
        <h2 class="name">{name}</h2>
        <OutcomeBadge logger={logger} />
        {lat !== null && lon !== null && <span class="hint">{positionText(lat, lon)}</span>}
      </div>
      <p class="headline">{logger.verdict.headline}</p>
      <VerdictBody logger={logger} />
      {edits.length > 0 && (
        <div>
          <h3>Set by the user</h3>
          <Sentences items={edits} />
        </div>
      )}
      <RowCounts loggers={[logger]} />
      <Scroller label={`Segments of ${name}`}>
        <SegmentTable segments={segments} />
      </Scroller>
      <Pictures figures={figures.get(logger)} />
      {segments
        .filter((segment) => figures.has(segment))
        .map((segment) => (
          <div key={segment.segment} class="stack">
            <h3>Segment {segment.segment}</h3>
            <SegmentNumbers segment={segment} />
            <Notices notices={segment.notices} />
            <Pictures figures={figures.get(segment)} />
          </div>
        ))}
    </section>
  );
}

function Inputs({ report }: { report: Report }) {
  const problems = report.problems.map(
    ({ file, logger, message }) => `${file ?? logger ?? "Not used"}: ${message}`,
  );
  const references = report.references.flatMap(({ name, notices }) =>
    notices.map(({ message }) => `${name}: ${message}`),
  );
  return (
    <section class="card stack">
      <h2>Files and settings</h2>
      <ul>
        {report.inputs.map(({ name, role, rows, sha256, other_lines, formula_cells }) => (
          <li key={name} class="name">
            <strong>{name}</strong>: {ROLES[role].toLowerCase()}, {counted(rows, "row")}
            {other_lines.length > 0 &&
              `, ${counted(other_lines.length, "other line")} (listed in report.json)`}
            {formula_cells > 0 && `, ${counted(formula_cells, "formula cell")} kept as text`}
            <div class="hint">SHA-256 {sha256}</div>
          </li>
        ))}
      </ul>
      <Sentences items={[...problems, ...references]} />
      <pre class="note name">{settingsText(report.settings)}</pre>
    </section>
  );
}

/** The body of the HTML report. */
export function Document({ report, figures }: { report: Report; figures: Figures }) {
  const { loggers } = report;
  const allDrawn = loggers.every(({ segments }) => segments.every((segment) => figures.has(segment)));
  return (
    <main class="stack">
      <h1>Sundial report</h1>
      {report.method === "paper" && <ComparisonNote />}
      <section class="card stack">
        <h2>{fleetHeadline(loggers)}</h2>
        <Timeline loggers={loggers} label={({ name }) => <span class="name">{name}</span>} />
        <RowCounts loggers={loggers} />
        <h3>Methods</h3>
        <p>{methodsParagraph(report)}</p>
        <h3>Citation</h3>
        <p>{CITATION}</p>
        {!allDrawn && (
          <p class="hint">
            The evidence is drawn for the {SEGMENTS_DRAWN} longest segments. The page draws it for any.
          </p>
        )}
      </section>
      {loggers.map((logger) => (
        <LoggerSection key={logger.name} logger={logger} figures={figures} />
      ))}
      <Inputs report={report} />
    </main>
  );
}
