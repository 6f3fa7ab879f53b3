/** All that the page's main thread takes from the wasm package. None of it loads the module itself. */
export { SundialError } from "../../wasm/src/error.js";
export * from "../../wasm/src/project.js";
export { SENSOR_COLUMNS, SENSOR_LABELS } from "../../wasm/src/sensors.js";
export { evaluationText, parseSettings, reportText, settingsText } from "../../wasm/src/stored.js";
export type * from "../../wasm/src/types/api.js";
export type * from "../../wasm/src/types/inspection.js";
export type * from "../../wasm/src/types/plots.js";
export type * from "../../wasm/src/types/report.js";
export type * from "../../wasm/src/types/settings.js";
export type * from "../../wasm/src/types/simulation.js";
