import { clockFigure } from "../figures/clock.js";
import { imageFigures } from "../figures/light-image.js";
import { segmentFigures } from "../figures/segment.js";
import type { PlotSpec, Span } from "../figures/spec.js";
import { dailyLightFigure, FIRST_DAYS } from "../figures/sun.js";
import type { LoggerReport, LoggerSettings, SegmentReport, Sundial } from "../public.js";
import { chartSvg } from "./chart.js";
import { html, type Markup } from "./markup.js";

export type PlotSource = Pick<Sundial, "loggerImage" | "loggerPlots" | "segmentPlots" | "lightPlots">;

const figure = (spec: PlotSpec, view?: Span) =>
  html`<figure>${chartSvg(spec, view)}${spec.caption && html`<figcaption class="hint">${spec.caption}</figcaption>`}</figure>`;

export function lightFigures(
  source: PlotSource,
  logger: LoggerReport,
  leftOut: LoggerSettings["left_out"],
): Markup[] {
  const { corrected, uncertain, none } = logger.rows_by_status;
  const after = source.loggerImage(logger.name, "after");
  const before =
    corrected + uncertain + none > 0 || !after ? source.loggerImage(logger.name, "before") : null;
  return imageFigures({ before, after }, logger, leftOut).map((spec) => figure(spec));
}

/** `withClock` adds the figures that one segment gives for its whole logger. */
export function evidenceFigures(
  source: PlotSource,
  logger: LoggerReport,
  segment: SegmentReport,
  withClock: boolean,
): Markup[] {
  const plots = source.segmentPlots(logger.name, segment.segment);
  const { offset, sun, lag, others } = segmentFigures(plots, segment);
  const figures = [offset, ...sun, lag, ...others].flatMap((spec) => (spec ? figure(spec) : []));
  if (!withClock) return figures;
  const days: Span = [0, Math.min(FIRST_DAYS, segment.length_days)];
  const light = days[1] > 0 && source.lightPlots(logger.name, segment.segment, ...days);
  if (light) figures.push(figure(dailyLightFigure(light, segment.length_days), days));
  return [...figures, figure(clockFigure(source.loggerPlots(logger.name), logger, plots.anchors))];
}
