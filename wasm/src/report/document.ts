// report.html: one file with no scripts and no links to others.
import type { LoggerReport, LoggerSettings, Report, SegmentReport, Settings, Status } from "../public.js";
import { settingsText } from "../stored.js";
import { counted, numberText, positionText } from "../words/amounts.js";
import { choiceText, doubtLabel, leftOutText, pinText } from "../words/edits.js";
import { type Doubt, doubtOfPin, whyChoiceIsIdle } from "../words/in-force.js";
import { overviewOf, projectNotes, worstFirst } from "../words/overview.js";
import { fleetHeadline, outcomeOf, ROLES, STATUSES, withoutFlags } from "../words/results.js";
import { isMixed, SEGMENT_COLUMNS, segmentCells, segmentFacts } from "../words/segments.js";
import { evidenceFigures, lightFigures, type PlotSource } from "./figures.js";
import { type Content, html, Markup } from "./markup.js";
import { CITATION, methodsParagraph } from "./methods.js";
import { STYLES } from "./styles.js";

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** The figures are limited, so that the report of a large project can still go by mail. */
const LOGGERS_DRAWN = 24;
const SEGMENTS_DRAWN = 12;

function sentences(given: readonly string[]): Content {
  const items = [...new Set(given.filter(Boolean).map(withoutFlags))];
  if (items.length < 2) return items.map((item) => html`<p>${item}</p>`);
  return html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

const headed = (title: string, items: readonly string[]) =>
  items.some(Boolean) && html`<h3>${title}</h3>${sentences(items)}`;

const table = (name: string, columns: readonly string[], rows: Content[][]) =>
  html`<div class="scroller" role="region" aria-label="${name}" tabindex="0"><table>
<thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody></table></div>`;

function badge(logger: LoggerReport): Markup {
  const { tone, label } = outcomeOf(logger);
  return html`<span class="badge ${tone}">${label}</span>`;
}

function rowCounts(loggers: readonly LoggerReport[]): Markup {
  const counts = (Object.keys(STATUSES) as Status[]).flatMap((status) => {
    const rows = loggers.reduce((sum, logger) => sum + logger.rows_by_status[status], 0);
    return rows > 0
      ? `${counted(rows, "row")} ${status === "none" ? "with " : ""}${STATUSES[status].label}`
      : [];
  });
  return html`<p>${counts.join(", ")}.</p>`;
}

/** The edits of one kind that the core uses for a logger: its own and its files', or else those for all. */
function editsFor<Key extends "pins" | "choices" | "left_out">(
  settings: Settings,
  logger: LoggerReport,
  key: Key,
) {
  const own = [...new Set([logger.name, ...logger.files])].map((name) => settings.loggers?.[name]?.[key]);
  const lists: (object[] | undefined)[] = own.some(Boolean) ? own : [settings[key]];
  return lists.flatMap((list) => list ?? []) as NonNullable<LoggerSettings[Key]>;
}

function editSentences(settings: Settings, logger: LoggerReport): string[] {
  const said = (text: string, doubt?: Doubt) =>
    doubt ? `${doubtLabel(doubt)}: ${text} ${doubt.reason}` : text;
  return [
    ...editsFor(settings, logger, "choices").map((choice) => {
      const reason = whyChoiceIsIdle(choice, logger);
      return said(choiceText(choice), reason ? { idle: true, reason } : undefined);
    }),
    ...editsFor(settings, logger, "pins").map((pin) => said(pinText(pin), doubtOfPin(pin, logger))),
    ...editsFor(settings, logger, "left_out").map(leftOutText),
  ];
}

function overview(loggers: readonly LoggerReport[]): Markup {
  const rows = loggers.map((logger, at) => {
    const { span, margin } = overviewOf(logger);
    const link = html`<a href="#logger-${at + 1}">${logger.name}</a>`;
    return [
      link,
      badge(logger),
      numberText(logger.files.length),
      span,
      margin,
      withoutFlags(logger.next_step ?? ""),
    ];
  });
  return table("All loggers", ["Logger", "Outcome", "Files", "Span (UTC)", "Margin", "What to do"], rows);
}

function verdictParts(logger: LoggerReport, settings: Settings): Markup {
  const { name, lat, lon, segments, verdict, notices } = logger;
  const { headline, findings, certainty, advice } = verdict;
  const said = [headline, certainty, ...findings, ...advice].join(" ");
  const rows = segments.map((segment) => [
    segment.segment,
    STATUSES[segment.status].label + (isMixed(segment) ? " in part" : ""),
    ...segmentCells(segment),
  ]);
  return html`<h2>${name} ${badge(logger)}</h2>
${lat !== null && lon !== null && html`<p class="hint">${positionText(lat, lon)}</p>`}
<p class="headline">${headline}</p>
${headed(
  "What was found",
  findings.filter((finding) => !headline.includes(finding)),
)}
${headed("How sure", [certainty])}${headed("To be surer", advice)}
${headed(
  "Notes",
  notices.map(({ message }) => message).filter((message) => !said.includes(message)),
)}
${headed("Set by the user", editSentences(settings, logger))}
${rowCounts([logger])}${table(`Segments of ${name}`, SEGMENT_COLUMNS, rows)}`;
}

const segmentPart = (segment: SegmentReport, figures: Markup[]) =>
  html`<h3>Segment ${segment.segment}</h3>
<p class="hint">${segmentFacts(segment)
    .map((fact) => fact.join(": "))
    .join(". ")}.</p>
${sentences(segment.notices.map(({ message }) => message))}${figures}`;

function inputsSection({ inputs, problems, references, passed_over, settings }: Report): Markup {
  const files = inputs.map(({ name, role, rows, sha256, other_lines: others, formula_cells: formulas }) => [
    html`${name}<div class="hint">SHA-256 ${sha256}</div>`,
    ROLES[role],
    [
      counted(rows, "row"),
      others.length > 0 && `, ${counted(others.length, "other line")} (listed in report.json)`,
      formulas > 0 && `, ${counted(formulas, "formula cell")} kept as text`,
    ],
  ]);
  return html`<section id="files"><h2>Files and settings</h2>
${headed(
  "Not used",
  problems.map(({ file, logger, message }) => `${file ?? logger ?? "All"}: ${message}`),
)}
${table("Files", ["File", "Role", "Holds"], files)}
${headed(
  "References",
  references.flatMap(({ name, notices }) => notices.map(({ message }) => `${name}: ${message}`)),
)}
${headed(
  "Passed over",
  passed_over.map(({ file, reason }) => `${file}: ${reason}`),
)}
<pre class="note">${settingsText(settings)}</pre></section>`;
}

/** `source` must hold the solution that `report` describes. */
export function reportHtml(source: PlotSource, report: Report): string {
  const loggers = worstFirst(report.loggers);
  const drawn = loggers.slice(0, LOGGERS_DRAWN);
  const segments = drawn.flatMap((logger) => logger.segments.map((segment) => ({ logger, segment })));
  const longest = segments
    .toSorted(
      (a, b) => b.logger.attention - a.logger.attention || b.segment.length_days - a.segment.length_days,
    )
    .slice(0, SEGMENTS_DRAWN);
  const sections = loggers.map((logger, at) => {
    const own = longest.filter((entry) => entry.logger === logger).map(({ segment }) => segment);
    const evidence = logger.segments
      .filter((segment) => own.includes(segment))
      .map((segment) => segmentPart(segment, evidenceFigures(source, logger, segment, segment === own[0])));
    const light =
      at < drawn.length && lightFigures(source, logger, editsFor(report.settings, logger, "left_out"));
    return html`<section id="logger-${at + 1}">${verdictParts(logger, report.settings)}${light}${evidence}</section>\n`;
  });
  const limited = loggers.length > drawn.length || segments.length > longest.length;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sundial report</title><style>${new Markup(STYLES)}</style></head><body><main><h1>Sundial report</h1>
${
  report.method === "paper" &&
  html`<p class="note warn"><strong>A comparison.</strong> These times come from the published method of 2009, which states no margins and can be weeks out. Use the default method for times that you will rely on.</p>`
}
<section id="overview"><h2>${fleetHeadline(loggers)}</h2>
${report.problems.length > 0 && html`<p class="note bad"><a href="#files">Some files could not be used.</a></p>`}
${loggers.length > 1 && overview(loggers)}${rowCounts(loggers)}${sentences(projectNotes(report))}
${headed("Methods", [methodsParagraph(report)])}${headed("Citation", [CITATION])}
${limited && html`<p class="hint">Figures are drawn for up to ${LOGGERS_DRAWN} loggers and ${SEGMENTS_DRAWN} segments, those that need attention first. The page draws them for any.</p>`}
</section>
${sections}${inputsSection(report)}</main></body></html>
`.text;
}
