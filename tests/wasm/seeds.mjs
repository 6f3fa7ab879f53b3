// The seeded simulations that the property tests share.

/** More seeds for a longer hunt: SUNDIAL_SEEDS=200 npm test -- wasm */
export const SEEDS = Array.from({ length: Number(process.env.SUNDIAL_SEEDS ?? 12) }, (_, i) => i + 1);

/** Lehmer's generator, which is enough to vary the cases. */
export function optionsOf(seed) {
  let state = (seed * 2654435761) % 2147483647;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (...values) => values[Math.floor(next() * values.length)];
  const clock = seed % 2 ? "counter" : "datetime";
  return {
    seed,
    clock,
    lat: Math.round(next() * 140 - 65),
    lon: Math.round(next() * 340 - 170),
    start: `20${pick(12, 18, 23)}-${pick("01", "03", "06", "09", "11")}-${pick("02", "15", "27")}`,
    days: pick(3, 20, 60, 150),
    interval_s: pick(600, 1200, 3600),
    cloud: next(),
    canopy: pick(0, 0.3, 0.8),
    drift_ppm: pick(-80, 0, 40),
    reboots: pick(0, 0, 1, 3),
    fault: clock === "counter" ? "none" : pick("none", "zone", "am_pm", "step", "daylight_saving"),
  };
}
