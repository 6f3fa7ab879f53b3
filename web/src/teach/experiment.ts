import { FIRST_DAYS } from "../../../wasm/src/figures/sun.js";
import { DAY_S, secondsOf } from "../../../wasm/src/words/time.js";
import type { LightImage, LightPlots, Method, SegmentPlots, SegmentReport } from "../api.js";
import type { Engine } from "../engine/engine.js";
import { type Scene, simulationOf } from "./scene.js";

/** A scene's log, while it is in an engine. */
interface Log {
  trueStartS: number;
  /** Nothing where the method refuses the log, as in polar night. */
  solve(method: Method): Promise<{ logger: string; segment: SegmentReport } | undefined>;
  rawImage(): Promise<LightImage | null>;
}

async function withLog<T>(engine: Engine, scene: Scene, work: (log: Log) => Promise<T>): Promise<T> {
  const { files, settings, segment_starts } = await engine.call("simulate", simulationOf(scene));
  const bytes = files.flatMap((file) => (file.kind === "log" ? [file.bytes as Uint8Array<ArrayBuffer>] : []));
  const [name = ""] = await engine.call("addFile", "lesson.csv", new Blob(bytes));
  try {
    return await work({
      trueStartS: segment_starts[0]?.[0] ?? NaN,
      async solve(method) {
        const [logger] = (await engine.call("solve", { ...settings, files: {}, counter_unit_s: 1, method }))
          .loggers;
        return logger?.segments[0] && { logger: logger.name, segment: logger.segments[0] };
      },
      rawImage: () => engine.call("rawImage", name),
    });
  } finally {
    await engine.call("removeFile", name);
  }
}

/** An error split as the paper does: whole days, and the minutes that remain. Positive is late. */
export function errorOf(startS: number, trueStartS: number): { days: number; minutes: number } {
  const days = Math.round((startS - trueStartS) / DAY_S);
  return { days, minutes: (startS - trueStartS - days * DAY_S) / 60 };
}

/** Each method's day error, without its sign. Infinity is no answer. */
export function dayErrors(engine: Engine, scene: Scene): Promise<Record<Method, number>> {
  return withLog(engine, scene, async (log) => {
    const errorBy = async (method: Method) => {
      const beta = (await log.solve(method))?.segment.beta;
      return beta ? Math.abs(errorOf(secondsOf(beta), log.trueStartS).days) : Infinity;
    };
    return { best: await errorBy("best"), paper: await errorBy("paper") };
  });
}

export interface Answer {
  segment: SegmentReport;
  startS: number;
  plots: SegmentPlots;
}

/** All that the steps show of one scene. A method that finds no date has no answer. */
export interface Lesson extends Record<Method, Answer | undefined> {
  scene: Scene;
  trueStartS: number;
  before: LightImage | null;
  after: LightImage | null;
  firstDays: LightPlots | null;
}

export function prepareLesson(engine: Engine, scene: Scene): Promise<Lesson> {
  return withLog(engine, scene, async (log) => {
    const answerOf = async (solved: Awaited<ReturnType<Log["solve"]>>) =>
      solved?.segment.beta
        ? {
            segment: solved.segment,
            startS: secondsOf(solved.segment.beta),
            plots: await engine.call("segmentPlots", solved.logger, 1),
          }
        : undefined;
    const byPaper = await log.solve("paper");
    const paper = await answerOf(byPaper);
    const firstDays = byPaper ? await engine.call("lightPlots", byPaper.logger, 1, 0, FIRST_DAYS) : null;
    const byBest = await log.solve("best");
    const best = await answerOf(byBest);
    const after = byBest ? await engine.call("loggerImage", byBest.logger, "after") : null;
    return { scene, trueStartS: log.trueStartS, before: await log.rawImage(), after, firstDays, paper, best };
  });
}
