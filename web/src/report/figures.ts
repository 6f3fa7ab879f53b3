import type { LoggerReport, Report, SegmentReport } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { dailyLightFigure, FIRST_DAYS } from "../figures/sun.js";
import { plotImage } from "../plot/image.js";
import type { PlotSpec, Span } from "../plot/spec.js";
import { fetchFigures } from "../result/EvidenceCard.js";
import { fetchImages, imageFigures } from "../result/LightImages.js";

import { reportProgress } from "../state/tasks.js";

export interface Figure {
  title: string;
  caption?: string;
  /** A data address. */
  image: string;
}

export type Figures = Map<LoggerReport | SegmentReport, Figure[]>;

/** Each costs about half a megabyte, and the report should still go by mail. */
export const SEGMENTS_DRAWN = 12;

/** Lets the page answer its user. A timer would do, but a hidden tab's timers are slowed to one a second. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
}

async function drawn(spec: PlotSpec, view: Span | null = null): Promise<Figure> {
  await pause();
  const canvas = await plotImage(spec, view, 1.25);
  return { title: spec.title, caption: spec.caption, image: canvas.toDataURL() };
}

async function drawSegment(engine: Engine, logger: LoggerReport, segment: SegmentReport, withClock: boolean) {
  const { offset, sun, lag, others, clock } = await fetchFigures(engine, logger, segment);
  const figures: Figure[] = [];
  for (const spec of [offset, ...sun, lag, ...others]) if (spec) figures.push(await drawn(spec));
  const days: Span = [0, Math.min(FIRST_DAYS, segment.length_days)];
  const light = withClock && (await engine.call("lightPlots", logger.name, segment.segment, ...days));
  if (light) figures.push(await drawn(dailyLightFigure(light, segment.length_days), days));
  if (withClock) figures.push(await drawn(clock));
  return figures;
}

/** Every logger's light images, and the evidence for the longest segments. */
export async function drawFigures(engine: Engine, { loggers }: Report): Promise<Figures> {
  const longest = loggers
    .flatMap(({ segments }) => segments)
    .sort((a, b) => b.length_days - a.length_days)
    .slice(0, SEGMENTS_DRAWN);
  const figures: Figures = new Map();
  for (const logger of loggers) {
    reportProgress("Drawing the report", figures.size / (loggers.length + longest.length));
    const images = imageFigures(await fetchImages(engine, logger.name), logger);
    figures.set(logger, await Promise.all(images.map((spec) => drawn(spec))));
    const own = longest.filter((segment) => logger.segments.includes(segment));
    for (const segment of own)
      figures.set(segment, await drawSegment(engine, logger, segment, segment === own[0]));
  }
  return figures;
}
