import type { PlotSpec, Span } from "../../../wasm/src/figures/spec.js";
import { createChart } from "./chart.js";
import { drawSymbol, keyOf, SYMBOL } from "./symbols.js";
import { type PlotTheme, themeOf } from "./theme.js";

/** In the page's pixels: about a journal's page width, at any size of screen. */
const SIZE = { width: 860, plot: 300, title: 34, keyLine: 22, margin: 14 };

function layOutKey(context: CanvasRenderingContext2D, spec: PlotSpec, theme: PlotTheme) {
  context.font = theme.font(12);
  let [x, line] = [SIZE.margin, 0];
  return keyOf(spec).map((entry) => {
    const width = SYMBOL.width + 22 + context.measureText(entry.label).width / theme.scale;
    if (x + width > SIZE.width) [x, line] = [SIZE.margin, line + 1];
    x += width;
    return { entry, x: x - width, y: SIZE.title + SIZE.plot + 6 + line * SIZE.keyLine };
  });
}

function compose(plot: HTMLCanvasElement, spec: PlotSpec, theme: PlotTheme): HTMLCanvasElement {
  const { scale } = theme;
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const key = layOutKey(context, spec, theme);
  canvas.width = SIZE.width * scale;
  canvas.height =
    ((key.at(-1)?.y ?? SIZE.title + SIZE.plot - SYMBOL.height) + SYMBOL.height + SIZE.margin) * scale;
  context.fillStyle = theme.colour("paper");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(plot, 0, SIZE.title * scale, canvas.width, SIZE.plot * scale);
  context.textBaseline = "middle";
  context.fillStyle = theme.colour("ink");
  context.font = theme.font(15, 600);
  context.fillText(spec.title, SIZE.margin * scale, 20 * scale);
  context.font = theme.font(12);
  for (const { entry, x, y } of key) {
    context.setTransform(1, 0, 0, 1, x * scale, y * scale);
    drawSymbol(context, entry, theme, scale);
    context.fillStyle = theme.colour("text");
    context.fillText(entry.label, (SYMBOL.width + 5) * scale, (SYMBOL.height / 2) * scale);
  }
  return canvas;
}

/** A plot with its title and key, on white whatever the page's theme. */
export async function plotImage(
  spec: PlotSpec,
  view: Span | null,
  scale: number,
): Promise<HTMLCanvasElement> {
  const stage = document.body.appendChild(document.createElement("div"));
  stage.hidden = true;
  stage.dataset.theme = "light";
  const theme = themeOf(stage, scale);
  const chart = createChart(stage, {
    spec,
    theme,
    view,
    width: SIZE.width * scale,
    height: SIZE.plot * scale,
  });
  try {
    // uPlot draws in a microtask that it has just queued.
    await Promise.resolve();
    return compose(chart.ctx.canvas, spec, theme);
  } finally {
    chart.destroy();
    stage.remove();
  }
}
