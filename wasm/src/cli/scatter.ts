// A scatter plot as SVG, for the figures that `evaluate` writes.

export interface Scatter {
  x: string;
  y: string;
  /** At most two groups, whose names need no escaping. */
  groups: { name: string; points: [number, number][] }[];
}

const WIDTH = 640;
const HEIGHT = 400;
const FRAME = { left: 70, right: WIDTH - 20, top: 40, bottom: HEIGHT - 55 };
/** Blue and vermilion of Okabe and Ito's palette for colour-blind readers. */
const COLOURS = ["#0072b2", "#d55e00"];

/** About five round ticks that span the values, and where a value falls between two pixels. */
function axis(values: number[], from: number, to: number) {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const rough = (most - least || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, i) => Number(((first + i) * step).toPrecision(10))),
    place: (value: number) => Math.round(from + ((to - from) * (value / step - first)) / count),
  };
}

const label = (x: number, y: number, text: string | number, more = 'text-anchor="middle"') =>
  `<text x="${x}" y="${y}" ${more}>${text}</text>`;

/** The first group is drawn as discs and the second as rings, so that they differ without colour. */
const mark = (x: number, y: number, group: number) =>
  `<circle cx="${x}" cy="${y}" r="${group ? 5 : 3}" stroke="${COLOURS[group]}" fill="${group ? "none" : COLOURS[0]}"/>`;

export function scatterSvg({ x, y, groups }: Scatter): string {
  const { left, right, top, bottom } = FRAME;
  const all = groups.flatMap(({ points }) => points);
  const across = axis(
    all.map((point) => point[0]),
    left,
    right,
  );
  const up = axis(
    all.map((point) => point[1]),
    bottom,
    top,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<title>${y} against ${x}</title><rect width="100%" height="100%" fill="white"/>`,
    ...across.ticks.map((tick) => `<path d="M${across.place(tick)} ${top}V${bottom}" stroke="#ddd"/>`),
    ...up.ticks.map((tick) => `<path d="M${left} ${up.place(tick)}H${right}" stroke="#ddd"/>`),
    ...across.ticks.map((tick) => label(across.place(tick), bottom + 20, tick)),
    ...up.ticks.map((tick) => label(left - 8, up.place(tick) + 4, tick, 'text-anchor="end"')),
    label((left + right) / 2, HEIGHT - 12, x),
    label(-(top + bottom) / 2, 18, y, 'text-anchor="middle" transform="rotate(-90)"'),
    ...groups.flatMap(({ name, points }, group) => [
      mark(left + 90 * group, 20, group) + label(left + 90 * group + 12, 24, name, ""),
      ...points.map((point) => mark(across.place(point[0]), up.place(point[1]), group)),
    ]),
    "</svg>\n",
  ].join("\n");
}
