/** A plot as plain data, so that the page, a saved image and the report all draw the same thing. */
export interface PlotSpec {
  title: string;
  /** How to read it, in a sentence or two. */
  caption?: string;
  x: Axis;
  y: Axis;
  /** A second vertical axis, for traces marked `right`. */
  right?: Axis;
  traces: Trace[];
  marks?: Mark[];
  /** Shaded stretches of the horizontal axis. */
  bands?: { label: string; spans: Span[] };
  /** A picture under the traces, which fills the whole of both axes' ranges. */
  picture?: Picture;
}

/** Rows of levels from the top, and the red, green, blue and opacity of each level. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array;
  palette: Uint8Array;
}

export const isLine = (as: string) => as === "line" || as === "wide" || as === "dashed";

/** The width of each kind of trace, in pixels. */
export const WIDTHS = { line: 1.5, wide: 4.5, dashed: 1.5, dots: 2.2, crosses: 1.4, bars: 3 };

export type Span = [from: number, to: number];

/** Each names a `--plot-` token of styles/tokens.css. */
export type Colour = "blue" | "orange" | "green" | "purple" | "grey" | "ink" | "white";

export interface Axis {
  label: string;
  /** "date" takes seconds since 1970, and "hour" takes hours of the day. Default: a plain number. */
  kind?: "date" | "hour";
  /** Default: whatever holds the traces. */
  range?: Span;
  /** The least that a vertical axis spans, so that noise does not fill the plot. */
  leastSpan?: number;
  /** A vertical axis reaches zero, wherever the traces lie. */
  withZero?: boolean;
  /** The least between two ticks. */
  leastStep?: number;
  /** Values grow downward. */
  down?: boolean;
}

/** NaN is a gap. Only lines need their x in order. */
export interface Trace {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** "wide" is a pale, broad line, which still shows where another runs on top of it. */
  as: "line" | "wide" | "dashed" | "dots" | "crosses" | "bars";
  colour: Colour;
  right?: boolean;
}

/** A vertical line. Marks of one label share an entry in the key. */
export interface Mark {
  label: string;
  at: ArrayLike<number>;
  colour: Colour;
  dashed?: boolean;
}
