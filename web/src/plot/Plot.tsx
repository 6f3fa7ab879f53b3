import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import { pointerLabel } from "../../../wasm/src/figures/labels.js";
import { fullSpan, moved } from "../../../wasm/src/figures/ranges.js";
import type { PlotSpec, Span } from "../../../wasm/src/figures/spec.js";
import { saveFile } from "../download/save.js";
import { colourScheme } from "../shell/colour-scheme.js";
import { IconButton } from "../ui/Icon.js";
import { useWidth } from "../ui/use-width.js";
import { createChart } from "./chart.js";
import { plotImage } from "./image.js";
import { Key } from "./Key.js";
import { themeOf } from "./theme.js";
import { useTurn } from "./use-turn.js";

interface Props {
  /** The plot is redrawn whenever this is a new object. */
  spec: PlotSpec;
  /** In pixels, at the usual size of type. */
  height?: number;
  /** Give both to hold the zoom outside the plot. Null is the whole axis. */
  view?: Span | null;
  onView?: (view: Span | null) => void;
  /** A click, with its place on the horizontal axis and the width of one pixel there. Offer a keyboard's way too. */
  onPick?: (x: number, perPixel: number) => void;
  /**
   * Makes a drag move something, in place of zooming. It is called as the drag begins, and gives the function that
   * is told how far along the horizontal axis the drag has gone. Offer a keyboard's way too.
   */
  onDrag?: () => (shift: number) => void;
  /** Shown under the caption. */
  children?: ComponentChildren;
}

async function saveImage(spec: PlotSpec, view: Span | null) {
  const name = spec.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  (await plotImage(spec, view, 2)).toBlob((blob) => blob && saveFile(`${name}.png`, blob));
}

/** A titled figure. Dragging across it zooms, as do its buttons and the wheel with Ctrl held. */
export function Plot({ spec, height = 230, view: heldView, onView, onPick, onDrag, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const readout = useRef<HTMLSpanElement>(null);
  const width = useWidth(frame);
  const due = useTurn(frame);
  const full = useMemo(() => fullSpan(spec), [spec]);
  // A zoom belongs to one axis, and lapses when new data brings another.
  const [own, setOwn] = useState<{ axis: string; view: Span | null }>({ axis: "", view: null });
  const view = onView ? (heldView ?? null) : own.axis === String(full) ? own.view : null;
  const show = onView ?? ((next: Span | null) => setOwn({ axis: String(full), view: next }));
  const move = (factor: number, shift?: number, about?: number) =>
    show(moved(full, view ?? full, factor, shift, about));
  const latest = useRef({ show, move, onPick });
  latest.current = { show, move, onPick };

  useLayoutEffect(() => {
    const parent = frame.current;
    if (!parent || !width || !due) return;
    const scale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const setSelect = ({ select, posToVal }: uPlot) => {
      if (select.width)
        latest.current.show([posToVal(select.left, "x"), posToVal(select.left + select.width, "x")]);
    };
    const setCursor = ({ cursor: { left = -1, top = -1 }, posToVal }: uPlot) => {
      const place = () =>
        `${pointerLabel(spec.x, posToVal(left, "x"))} · ${pointerLabel(spec.y, posToVal(top, "y"))}`;
      if (readout.current) readout.current.textContent = left < 0 ? "" : place();
    };
    const hooks = { setSelect: [setSelect], setCursor: [setCursor] };
    const chart = createChart(parent, {
      spec,
      theme: themeOf(parent, scale),
      width,
      height: height * scale,
      view,
      hooks,
      zooms: !onDrag,
    });
    listen(chart, latest);
    return () => chart.destroy();
  }, [spec, due, width, height, view?.[0], view?.[1], colourScheme.value]);

  // The frame takes the pointer, since the chart in it is made anew at each move.
  const drag = useRef<(clientX: number) => void>(undefined);
  const startDrag = ({ button, clientX: from, pointerId }: PointerEvent) => {
    const area = frame.current?.querySelector(".u-over");
    if (!onDrag || !area || button !== 0) return;
    const [[left, right], moveBy] = [view ?? full, onDrag()];
    const perPixel = (right - left) / area.clientWidth;
    drag.current = (clientX) => moveBy((clientX - from) * perPixel);
    frame.current?.setPointerCapture(pointerId);
  };

  return (
    <figure class="plot">
      <div class="plot-head">
        <h3>{spec.title}</h3>
        <div class="plot-tools">
          <IconButton icon="left" label="Move left" hidden={!view} onClick={() => move(1, -0.5)} />
          <IconButton icon="right" label="Move right" hidden={!view} onClick={() => move(1, 0.5)} />
          <IconButton icon="zoom-out" label="Zoom out" idle={!view} onClick={() => move(2)} />
          <IconButton icon="zoom-in" label="Zoom in" onClick={() => move(0.5)} />
          <IconButton icon="download" label="Save as image" onClick={() => saveImage(spec, view)} />
        </div>
      </div>
      <div
        ref={frame}
        class={`plot-frame${onPick ? " pickable" : ""}${onDrag ? " draggable" : ""}`}
        onPointerDown={startDrag}
        onPointerMove={({ clientX }) => drag.current?.(clientX)}
        onLostPointerCapture={() => {
          drag.current = undefined;
        }}
        style={{ height: `${height / 16}rem` }}
        role="img"
        aria-label={`${spec.title}: ${spec.y.label} against ${spec.x.label}`}
      >
        <span ref={readout} class="plot-readout" />
      </div>
      <Key spec={spec} />
      {children}
      {spec.caption && <figcaption>{spec.caption}</figcaption>}
    </figure>
  );
}

interface Handlers {
  show(view: Span | null): void;
  move(factor: number, shift?: number, about?: number): void;
  onPick?: Props["onPick"];
}

function listen(chart: uPlot, handlers: { current: Handlers }): void {
  const { over } = chart;
  over.addEventListener("dblclick", () => handlers.current.show(null));
  over.addEventListener("click", ({ offsetX }) => {
    const x = chart.posToVal(offsetX, "x");
    handlers.current.onPick?.(x, chart.posToVal(offsetX + 1, "x") - x);
  });
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    handlers.current.move(event.deltaY > 0 ? 1.25 : 0.8, 0, event.offsetX / over.clientWidth);
  };
  over.addEventListener("wheel", onWheel, { passive: false });
}
