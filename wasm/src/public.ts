// What the package exports everywhere. index.ts and node.ts each add their own `createSundial`.
export { SundialError } from "./error.js";
export { parseSettings, reportText, settingsText } from "./stored.js";
export type * from "./types/api.js";
export type * from "./types/inspection.js";
export type * from "./types/plots.js";
export type * from "./types/report.js";
export type * from "./types/settings.js";
export type * from "./types/simulation.js";
