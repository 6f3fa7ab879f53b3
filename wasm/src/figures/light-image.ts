import type { LightImage, LoggerReport, LoggerSettings } from "../public.js";
import { DAY_S, zoneText } from "../words/time.js";
import type { PlotSpec, Span, Trace } from "./spec.js";

/**
 * Night to noon. Brightness rises all the way, so that the picture reads without its colours,
 * and fastest at first, so that dawn and dusk make a sharp edge.
 */
const RAMP = [
  [13, 22, 48],
  [86, 104, 156],
  [200, 150, 92],
  [244, 196, 96],
  [255, 240, 184],
] as const;

/** Red, green, blue and opacity for each level. Level 0, no reading, is clear. */
const PALETTE = Uint8Array.from({ length: 256 * 4 }, (_, at) => {
  const [level, channel] = [at >> 2, at & 3];
  if (channel === 3) return level ? 255 : 0;
  const place = (level / 256) * (RAMP.length - 1);
  const [low = 0, high = 0] = [RAMP[Math.floor(place)]?.[channel], RAMP[Math.floor(place) + 1]?.[channel]];
  return low + (high - low) * (place % 1);
});

/** The left edge of a column on the picture's horizontal axis: a date, or else days from the start. */
export function columnEdge({ first_day_s, days_per_column }: LightImage, column: number): number {
  return first_day_s === null ? column * days_per_column : first_day_s + column * days_per_column * DAY_S;
}

/** The line breaks where it passes midnight, and does not cross the whole picture. */
function sunLine(image: LightImage, hours: Float64Array): Trace {
  const x = hours.map((_, column) => columnEdge(image, column + 0.5));
  const y = hours.map((hour, column) => (Math.abs(hour - (hours[column - 1] ?? hour)) > 12 ? NaN : hour));
  return { label: "Sunrise and sunset at the site", x, y, as: "line", colour: "white" };
}

function leftOutSpans(image: LightImage, leftOut: LoggerSettings["left_out"] = []): Span[] {
  return leftOut.flatMap(({ first_row, last_row }): Span[] => {
    const within = (row: number) => row >= first_row && row <= last_row;
    const [first, last] = [
      image.columns.first_row.findIndex(within),
      image.columns.first_row.findLastIndex(within),
    ];
    return first < 0 ? [] : [[columnEdge(image, first), columnEdge(image, last + 1)]];
  });
}

/** The light image: date against time of day. */
export function lightImageFigure(
  image: LightImage,
  title: string,
  leftOut?: LoggerSettings["left_out"],
): PlotSpec {
  const clock = image.utc_offset_s === null ? "own clock" : zoneText(image.utc_offset_s / 60);
  return {
    title,
    x: {
      label: image.first_day_s === null ? "Days of recording" : "Date",
      kind: image.first_day_s === null ? undefined : "date",
      range: [columnEdge(image, 0), columnEdge(image, image.width)],
      leastStep: image.first_day_s === null ? 1 : DAY_S,
    },
    y: { label: `Time of day (${clock})`, kind: "hour", range: [0, 24], down: true },
    picture: { width: image.width, height: image.height, pixels: image.pixels, palette: PALETTE },
    traces: [sunLine(image, image.columns.sunrise_h), sunLine(image, image.columns.sunset_h)],
    bands: { label: "Left out", spans: leftOutSpans(image, leftOut) },
  };
}

export function lightImageCaption({ quantity }: LightImage): string {
  return quantity === "light"
    ? "Each column is a day, and daylight is the bright band. A fault of the clock shows as a step or a slant in it."
    : "There is no light column, so this shows temperature. Each column is a day, and its warm hours are bright.";
}

export const IMAGE_TITLES = {
  before: "Before: as the logger recorded it",
  after: "After: on the corrected clock",
};

export type Images = Record<"before" | "after", LightImage | null>;

/** Before and after; or one picture, where no time has moved. */
export function imageFigures(
  { before, after }: Images,
  { rows_by_status: rows }: LoggerReport,
  leftOut?: LoggerSettings["left_out"],
): PlotSpec[] {
  const moved = rows.corrected + rows.uncertain > 0;
  const figure = (image: LightImage | null, title: string) =>
    image ? [lightImageFigure(image, title, leftOut)] : [];
  if (!moved) return figure(rows.none ? before : (after ?? before), "As the logger recorded it");
  return [...figure(before, IMAGE_TITLES.before), ...figure(after, IMAGE_TITLES.after)];
}
