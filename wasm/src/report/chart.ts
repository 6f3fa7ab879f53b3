// A plot as SVG, for files that are written without a browser.
import { tickLabels } from "../figures/labels.js";
import { fullSpan, verticalSpan } from "../figures/ranges.js";
import {
  type Axis,
  type Colour,
  isLine,
  type PlotSpec,
  type Span,
  type Trace,
  WIDTHS,
} from "../figures/spec.js";
import { html, type Markup } from "./markup.js";
import { pngAddress } from "./png.js";
import { ticksOf } from "./ticks.js";

const WIDTH = 860;
const FRAME = { left: 70, right: WIDTH - 70, top: 36, bottom: 270 };
const KEY_TOP = FRAME.bottom + 72;
const KEY_LINE = 20;

/** After Okabe and Ito's set, which stays distinct under each kind of colour blindness. */
const COLOURS: Record<Colour, string> = {
  blue: "#0072b2",
  orange: "#d55e00",
  green: "#00875f",
  purple: "#b5568c",
  grey: "#959ba6",
  ink: "#1a2233",
  white: "#ffffff",
};

type Point = [x: number, y: number];
type Scale = (value: number) => number;

const scaleOf =
  ([low, high]: Span, from: number, to: number): Scale =>
  (value) =>
    Math.round(2 * (from + ((to - from) * (value - low)) / (high - low))) / 2;

function pathOf(points: Point[], as: Trace["as"], floor: number): string {
  if (isLine(as)) {
    return points
      .map(([x, y], at) => {
        const [lastX = NaN, lastY = NaN] = points[at - 1] ?? [];
        if (!Number.isFinite(x + y) || (x === lastX && y === lastY)) return "";
        return `${Number.isFinite(lastX + lastY) ? "L" : "M"}${x} ${y}`;
      })
      .join("");
  }
  const symbol = as === "dots" ? "h0" : as === "crosses" ? "m-3-3l6 6m0-6l-6 6" : `V${floor}`;
  // Many points share a pixel.
  const shown = points
    .filter(([x, y]) => Number.isFinite(x + y))
    .map(([x, y]) => `M${Math.round(x)} ${Math.round(y)}${symbol}`);
  return [...new Set(shown)].join("");
}

function stroke(points: Point[], { as, colour }: Pick<Trace, "as" | "colour">, floor = 0): Markup {
  const path = pathOf(points, as, floor);
  const width = WIDTHS[as] * (as === "dots" ? 2 : 1);
  return html`${colour === "white" && html`<path d="${path}" stroke="${COLOURS.ink}" stroke-width="${width + 2}"/>`}<path d="${path}"
 stroke="${COLOURS[colour]}" stroke-width="${width}" stroke-linecap="${as === "dots" ? "round" : "butt"}"
 stroke-dasharray="${as === "dashed" ? "5 4" : "none"}" opacity="${as === "wide" ? 0.55 : 1}"/>`;
}

const label = (x: number, y: number, text: string, anchor = "middle") =>
  text
    .split("\n")
    .map((line, at) => html`<text x="${x}" y="${y + 14 * at}" text-anchor="${anchor}">${line}</text>`);

const gridLine = (path: string) => html`<path d="${path}" stroke="#e9e6de"/>`;

function labelledTicks(axis: Axis, span: Span, most: number, scale: Scale) {
  const { ticks, step } = ticksOf(axis, span, most);
  return tickLabels(axis, ticks, step).map((text, at) => ({ text, place: scale(ticks[at] as number) }));
}

function verticalAxis(axis: Axis, traces: Trace[], view: Span, onRight: boolean) {
  const { left, right, top, bottom } = FRAME;
  const span = verticalSpan(axis, traces, view);
  const scale = axis.down ? scaleOf(span, top, bottom) : scaleOf(span, bottom, top);
  const ticks = labelledTicks(axis, span, 7, scale).map(({ text, place }) =>
    onRight
      ? label(right + 8, place + 4, text, "start")
      : [gridLine(`M${left} ${place}H${right}`), label(left - 8, place + 4, text, "end")],
  );
  const name = label(-(top + bottom) / 2, onRight ? WIDTH - 8 : 16, axis.label);
  return { scale, drawn: html`${ticks}<g transform="rotate(-90)">${name}</g>` };
}

function keyOf({ traces, marks = [] }: PlotSpec) {
  const marked = marks.map(
    ({ label, colour, dashed }) => ({ label, colour, as: dashed ? "dashed" : "line" }) as const,
  );
  const entries = new Map([...traces, ...marked].map((entry) => [entry.label, entry]));
  let [x, y] = [FRAME.left, KEY_TOP];
  const drawn = Array.from(entries.values(), (entry) => {
    const width = 44 + 6.5 * entry.label.length;
    if (x + width > WIDTH) [x, y] = [FRAME.left, y + KEY_LINE];
    const sample = (isLine(entry.as) ? [0, 20] : [10]).map((along): Point => [x + along, y - 4]);
    x += width;
    return [stroke(sample, entry, y + 3), label(x - width + 26, y, entry.label, "start")];
  });
  return { drawn, height: y + 12 };
}

/** The plot with its title and key, on white. `view` is the part of the horizontal axis to show. */
export function chartSvg(spec: PlotSpec, view: Span = fullSpan(spec)): Markup {
  const { left, right, top, bottom } = FRAME;
  const across = scaleOf(view, left, right);
  const onSide = (side: boolean) => spec.traces.filter((trace) => Boolean(trace.right) === side);
  const y = verticalAxis(spec.y, onSide(false), view, false);
  const second = spec.right && verticalAxis(spec.right, onSide(true), view, true);
  const ticks = labelledTicks(spec.x, view, 9, across).map(({ text, place }) => [
    gridLine(`M${place} ${top}V${bottom}`),
    label(place, bottom + 18, text),
  ]);
  const box = ([from, to]: Span) =>
    html`x="${across(from)}" y="${top}" width="${across(to) - across(from)}" height="${bottom - top}"`;
  const content = [
    spec.picture &&
      html`<image ${box(fullSpan(spec))} preserveAspectRatio="none" href="${pngAddress(spec.picture)}"/>`,
    spec.bands?.spans.map((span) => html`<rect ${box(span)} fill="#8f96a399"/>`),
    spec.marks?.map(({ at, colour, dashed }) => {
      const points = Array.from(at).flatMap((x) => [top, bottom, NaN].map((end): Point => [across(x), end]));
      return stroke(points, { as: dashed ? "dashed" : "line", colour });
    }),
    spec.traces.map((trace) => {
      const { scale } = (trace.right && second) || y;
      const points = Array.from(trace.x, (x, at): Point => [across(x), scale(trace.y[at] as number)]);
      return stroke(points, trace, scale(0));
    }),
  ];
  const key = keyOf(spec);
  const size = [right - left, bottom - top];
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${key.height}" role="img" aria-label="${spec.title}"
 font-family="sans-serif" font-size="12" fill="#565f70"><style>path{fill:none}</style><rect width="100%" height="100%" fill="white"/>
<text x="${left}" y="20" font-size="15" font-weight="600" fill="${COLOURS.ink}">${spec.title}</text>
${ticks}${label((left + right) / 2, bottom + 50, spec.x.label)}${y.drawn}${second?.drawn}
<svg x="${left}" y="${top}" width="${size[0]}" height="${size[1]}" viewBox="${[left, top, ...size].join(" ")}">${content}</svg>
${key.drawn}</svg>`;
}
