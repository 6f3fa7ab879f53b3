/** Times are shown as they are given, never in the computer's own zone. */

export const DAY_S = 86400;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Seconds since 1970 of an ISO 8601 date, or of a time that ends in Z. */
export const secondsOf = (iso: string): number => Date.parse(iso) / 1000;

/** 2024-05-17T04:20:07Z */
export const isoOf = (seconds: number): string =>
  new Date(Math.round(seconds) * 1000).toISOString().replace(".000", "");

export const monthName = (date: Date): string => MONTHS[date.getUTCMonth()] ?? "";

/** 17 May 2024 */
export function dayText(seconds: number): string {
  const date = new Date(seconds * 1000);
  return `${date.getUTCDate()} ${monthName(date)} ${date.getUTCFullYear()}`;
}

/** 04:20:07 */
export const timeText = (seconds: number): string => isoOf(seconds).slice(-9, -1);

/** 17 May 2024 04:20 */
export function momentText(iso: string): string {
  const seconds = secondsOf(iso);
  return `${dayText(seconds)} ${timeText(seconds).slice(0, 5)}`;
}

/** +05:30 */
export function offsetText(offsetMin: number): string {
  return `${offsetMin < 0 ? "-" : "+"}${timeText(Math.abs(offsetMin) * 60).slice(0, 5)}`;
}

/** UTC−05:00 */
export const zoneText = (offsetMin: number): string =>
  offsetMin ? `UTC${offsetText(offsetMin).replace("-", "−")}` : "UTC";
