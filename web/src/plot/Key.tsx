import { useLayoutEffect, useRef } from "preact/hooks";
import type { PlotSpec } from "../../../wasm/src/figures/spec.js";
import { colourScheme } from "../shell/colour-scheme.js";
import { drawSymbol, type KeyEntry, keyOf, SYMBOL } from "./symbols.js";
import { themeOf } from "./theme.js";

/** Symbols are drawn at twice their size, to stay sharp on a fine screen. */
const UNIT = 2;

function KeySymbol({ entry }: { entry: KeyEntry }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.reset();
    drawSymbol(context, entry, themeOf(context.canvas, 1), UNIT);
  }, [entry.as, entry.colour, entry.upright, colourScheme.value]);
  return <canvas ref={canvas} width={SYMBOL.width * UNIT} height={SYMBOL.height * UNIT} />;
}

export function Key({ spec }: { spec: PlotSpec }) {
  return (
    <ul class="plot-key">
      {keyOf(spec).map((entry) => (
        <li key={entry.label}>
          <KeySymbol entry={entry} />
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
