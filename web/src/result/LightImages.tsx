import { useMemo } from "preact/hooks";
import { type Images, imageFigures, lightImageCaption } from "../../../wasm/src/figures/light-image.js";
import type { LoggerReport } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { Plot } from "../plot/Plot.js";
import { listOf } from "../state/last-word.js";

export async function fetchImages(engine: Engine, logger: string): Promise<Images> {
  const [before, after] = await Promise.all([
    engine.call("loggerImage", logger, "before"),
    engine.call("loggerImage", logger, "after"),
  ]);
  return { before, after };
}

export function LightImages({ logger, images }: { logger: LoggerReport; images: Images }) {
  const specs = useMemo(() => imageFigures(images, logger, listOf(logger.name, "left_out")), [images]);
  const image = images.before ?? images.after;
  if (!image) return null;
  return (
    <section class="card stack tight" aria-labelledby="light">
      <h2 id="light">
        The {image.quantity}
        {specs.length > 1 && ", before and after"}
      </h2>
      <div class="pair">
        {specs.map((spec) => (
          <Plot key={spec.title} spec={spec} height={280} />
        ))}
      </div>
      <p class="hint">
        {lightImageCaption(image)}
        {images.after?.columns.sunrise_h.some(Number.isFinite) &&
          (image.quantity === "light"
            ? " On a right clock, the band follows the lines of sunrise and sunset."
            : " On a right clock, the warming starts at the line of sunrise: in soil or water, some hours after it.")}
      </p>
    </section>
  );
}
