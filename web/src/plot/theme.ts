import type { Colour } from "../../../wasm/src/figures/spec.js";

export interface PlotTheme {
  colour(name: Colour | "grid" | "band" | "blank" | "text" | "paper"): string;
  font(sizePx: number, weight?: number): string;
  /** Lengths are multiplied by this: for a projector's larger type, or a sharper saved image. */
  scale: number;
}

/** The theme that holds for an element of the page. */
export function themeOf(element: Element, scale: number): PlotTheme {
  const style = getComputedStyle(element);
  return {
    colour: (name) => style.getPropertyValue(`--plot-${name}`),
    font: (sizePx, weight = 400) => `${weight} ${Math.round(sizePx * scale)}px ${style.fontFamily}`,
    scale,
  };
}
