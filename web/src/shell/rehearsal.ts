// A browser runs new code several times slower than code that it has seen at work. So while the user finds
// their file, a made-up log goes through a spare engine, whose compiled code every engine shares.

import { imageFigures } from "../../../wasm/src/figures/light-image.js";
import type { SimulationOptions } from "../api.js";
import { Engine } from "../engine/engine.js";
import { plotImage } from "../plot/image.js";
import { fetchFigures } from "../result/EvidenceCard.js";
import { fetchImages } from "../result/LightImages.js";
import { taskName } from "../state/tasks.js";
import { view } from "./route.js";

/** Long enough that the busy code is optimised, and short enough to end within a second. */
const LOG: SimulationOptions = { days: 200, interval_s: 600, clock: "counter", reboots: 0 };

async function playThrough(engine: Engine): Promise<void> {
  const { files, settings } = await engine.call("simulate", LOG);
  const log = files.find(({ kind }) => kind === "log");
  if (!log) return;
  await engine.call("addFile", log.name, new Blob([log.bytes as Uint8Array<ArrayBuffer>]));
  await engine.call("inspect", log.name);
  await engine.call("rawImage", log.name);
  const [logger] = (await engine.call("solve", settings)).loggers;
  const segment = logger?.segments[0];
  if (!segment) return;
  const [images, figures] = await Promise.all([
    fetchImages(engine, logger.name),
    fetchFigures(engine, logger, segment),
  ]);
  for (const spec of [...imageFigures(images, logger), ...figures.sun]) {
    if (!engine.stopped) await plotImage(spec, null, 1);
  }
}

/** It shows nothing and keeps nothing, and gives way at once to real work. */
export function rehearse(): void {
  if (view.value !== "fix") return;
  const engine = new Engine();
  const unsubscribe = taskName.subscribe((name) => name && engine.stop());
  playThrough(engine)
    .catch(() => {})
    .finally(() => {
      unsubscribe();
      engine.stop();
    });
}
