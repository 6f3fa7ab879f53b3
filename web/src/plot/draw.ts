import type uPlot from "uplot";
import {
  isLine,
  type Mark,
  type Picture,
  type PlotSpec,
  type Trace,
  WIDTHS,
} from "../../../wasm/src/figures/spec.js";
import type { PlotTheme } from "./theme.js";

type Context = CanvasRenderingContext2D;

/** A trace in canvas pixels. `unit` is the pixels in one of the page's, and `floor` is where bars stand. */
export interface Stroke {
  points: Iterable<[x: number, y: number]>;
  as: Trace["as"];
  colour: string;
  unit: number;
  floor: number;
}

function outline({ points, as, unit, floor }: Stroke): Path2D {
  const path = new Path2D();
  let joined = false;
  for (const [x, y] of points) {
    if (!Number.isFinite(x + y)) {
      joined = false;
    } else if (as === "dots") {
      path.moveTo(x + unit, y);
      path.arc(x, y, unit, 0, 2 * Math.PI);
    } else if (as === "crosses") {
      for (const side of [-3 * unit, 3 * unit]) {
        path.moveTo(x - 3 * unit, y - side);
        path.lineTo(x + 3 * unit, y + side);
      }
    } else if (as === "bars") {
      if (Math.abs(y - floor) < 0.5) continue;
      path.moveTo(x, floor);
      path.lineTo(x, y);
    } else {
      if (!joined) path.moveTo(x, y);
      path.lineTo(x, y);
      joined = true;
    }
  }
  return path;
}

const canvases = new WeakMap<Picture, HTMLCanvasElement>();

function painted(picture: Picture): HTMLCanvasElement {
  const known = canvases.get(picture);
  if (known) return known;
  const { width, height, pixels, palette } = picture;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const image = new ImageData(width, height);
  const colours = new Uint32Array(palette.buffer);
  const canvasPixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) canvasPixels[at] = colours[pixels[at] as number] as number;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  canvases.set(picture, canvas);
  return canvas;
}

/** `halo` edges the stroke with a second colour, so that it shows over light and dark alike. */
export function drawStroke(context: Context, stroke: Stroke, halo?: string): void {
  const path = outline(stroke);
  const width = WIDTHS[stroke.as] * stroke.unit;
  context.lineJoin = "round";
  context.lineCap = stroke.as === "line" ? "round" : "butt";
  context.setLineDash([]);
  if (halo) {
    context.strokeStyle = halo;
    context.lineWidth = width + 2 * stroke.unit;
    context.stroke(path);
  }
  if (stroke.as === "dashed") context.setLineDash([5 * stroke.unit, 4 * stroke.unit]);
  context.strokeStyle = stroke.colour;
  context.lineWidth = width;
  context.globalAlpha = stroke.as === "wide" ? 0.55 : 1;
  context.stroke(path);
  context.globalAlpha = 1;
}

/** White is the colour for lines over a picture, and only it needs a halo. */
export const haloOf = (trace: Pick<Trace, "colour">) => (trace.colour === "white" ? "#101828" : undefined);

function* tracePoints(chart: uPlot, { x, y, right }: Trace): Stroke["points"] {
  for (let i = 0; i < x.length; i++) {
    yield [
      chart.valToPos(x[i] as number, "x", true),
      chart.valToPos(y[i] as number, right ? "right" : "y", true),
    ];
  }
}

function* markPoints(chart: uPlot, mark: Mark): Stroke["points"] {
  for (const value of Array.from(mark.at)) {
    const x = chart.valToPos(value, "x", true);
    yield [x, chart.bbox.top];
    yield [x, chart.bbox.top + chart.bbox.height];
    yield [NaN, NaN];
  }
}

/** A few points would be lost at the size that suits hundreds. */
const boldness = ({ as, x }: Trace) => (!isLine(as) && x.length <= 40 ? 1.5 : 1);

/** Paints what lies between uPlot's axes. Each trace has its own x, which uPlot's series cannot. */
export function drawContent(chart: uPlot, spec: PlotSpec, theme: PlotTheme): void {
  const { ctx: context, bbox: box } = chart;
  const unit = theme.scale * devicePixelRatio;
  const across = (from: number, to: number) => {
    const left = chart.valToPos(from, "x", true);
    return [left, box.top, chart.valToPos(to, "x", true) - left, box.height] as const;
  };
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  if (spec.picture && spec.x.range) {
    const place = across(...spec.x.range);
    context.fillStyle = theme.colour("blank");
    context.fillRect(...place);
    context.imageSmoothingEnabled = place[2] < spec.picture.width;
    context.drawImage(painted(spec.picture), ...place);
  }
  context.fillStyle = theme.colour("band");
  for (const span of spec.bands?.spans ?? []) context.fillRect(...across(...span));
  for (const mark of spec.marks ?? []) {
    const as = mark.dashed ? "dashed" : "line";
    const colour = theme.colour(mark.colour);
    drawStroke(
      context,
      { points: markPoints(chart, mark), as, colour, unit: unit * 0.75, floor: 0 },
      haloOf(mark),
    );
  }
  for (const trace of spec.traces) {
    const floor = chart.valToPos(0, trace.right ? "right" : "y", true);
    const colour = theme.colour(trace.colour);
    drawStroke(
      context,
      { points: tracePoints(chart, trace), as: trace.as, colour, unit: unit * boldness(trace), floor },
      haloOf(trace),
    );
  }
  context.restore();
}
