const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** "1 row", "52,560 rows" */
export const counted = (count: number, noun: string): string =>
  `${whole.format(count)} ${noun}${Math.round(count) === 1 ? "" : "s"}`;

export const numberText = (value: number, digits = 0): string =>
  value.toLocaleString("en", { maximumFractionDigits: digits }).replace("-", "−");

export function durationText(seconds: number): string {
  if (seconds < 90) return `${numberText(seconds, seconds < 10 ? 2 : 0)} s`;
  if (seconds < 90 * 60 && seconds !== 3600) return `${numberText(seconds / 60)} min`;
  return seconds < 48 * 3600 ? counted(seconds / 3600, "hour") : counted(seconds / 86400, "day");
}

/** Rounded up, because a margin must never read narrower than it is. */
export function timeMarginText(minutes: number): string {
  if (minutes < 1) return `±${Math.max(1, Math.ceil(minutes * 60))} s`;
  return minutes <= 120 ? `±${Math.ceil(minutes)} min` : `±${Math.ceil(minutes / 6) / 10} h`;
}

export const dateMarginText = (days: number): string =>
  days === 0 ? "settled" : `±${counted(Math.ceil(days), "day")}`;

/** Never rounds a doubt away to 0% or 100%. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.01) return "under 1%";
  return share > 0.99 && share < 1 ? "over 99%" : `${Math.round(share * 100)}%`;
}

/** "a, b and c" */
export const listText = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

/** More names than this are counted. */
const NAMED = 3;

export const namedOrCounted = (names: string[], noun: string): string =>
  names.length > NAMED ? counted(names.length, noun) : listText(names);

export function positionText(lat: number, lon: number): string {
  const degrees = (value: number) => `${numberText(Math.abs(value), 4)}°`;
  return `${degrees(lat)} ${lat < 0 ? "S" : "N"}, ${degrees(lon)} ${lon < 0 ? "W" : "E"}`;
}
