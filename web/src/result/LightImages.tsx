import { useMemo } from "preact/hooks";
import type { LightImage } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { IMAGE_TITLES, lightImageCaption, lightImageFigure } from "../figures/light-image.js";
import { Plot } from "../plot/Plot.js";
import { loggerSettings } from "../state/settings.js";

export type Images = Record<"before" | "after", LightImage | null>;

export async function fetchImages(engine: Engine, logger: string): Promise<Images> {
  const before = await engine.call("loggerImage", logger, "before");
  return { before, after: await engine.call("loggerImage", logger, "after") };
}

export function imageFigures(images: Images, logger: string) {
  return (["before", "after"] as const).flatMap((when) => {
    const image = images[when];
    return image ? [lightImageFigure(image, IMAGE_TITLES[when], loggerSettings(logger).left_out)] : [];
  });
}

export function LightImages({ logger, images }: { logger: string; images: Images }) {
  const specs = useMemo(() => imageFigures(images, logger), [images]);
  const image = images.before ?? images.after;
  if (!image) return null;
  return (
    <section class="card stack tight" aria-labelledby="light">
      <h2 id="light">The {image.quantity}, before and after</h2>
      <div class="pair">
        {specs.map((spec) => (
          <Plot key={spec.title} spec={spec} height={280} />
        ))}
      </div>
      <p class="hint">
        {lightImageCaption(image)}
        {images.after &&
          image.quantity === "light" &&
          " On the true clock, the band follows the lines of sunrise and sunset."}
      </p>
    </section>
  );
}
