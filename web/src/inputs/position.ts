// The coordinate parsers on npm misread common forms without a word, such as 48,14 11,58 and 41.8, - 88.0.
import { positionsInLink } from "./map-link.js";

export interface Position {
  lat: number;
  lon: number;
}

const NOT_UNDERSTOOD =
  "Give latitude and longitude, such as 48.14, 11.58 or 48°08′N 11°35′E, or paste a map link.";

/**
 * A dash is a minus sign, or divides degrees from minutes, or divides the two angles. Gives the text with minus
 * signs alone: twice, where a dash may be the first or the last of these.
 */
function withSignsAlone(given: string): string[] {
  let text = given.replace(/[−‐‑‒–—]/g, "-");
  const inAngle = /(?<=(?<![.\d])\d+)-(?=\d)/g;
  if ((text.match(inAngle)?.length ?? 0) > 1) text = text.replace(inAngle, " ");
  const between = /(?<=[\d°'"′″’”NSEW])(?:\s+-\s+|-)(?=[\dNSEW])/i;
  const lettered = text.match(/(?<![a-z])(?:[NSEW]|north|south|east|west)(?![a-z])/gi)?.length === 2;
  const divided = text.replace(between, "; ");
  if (lettered || divided === text) return [divided];
  return [text.replace(between, "; -"), divided];
}

/** Numbers with decimal points, the letters N, S, E and W, and the marks ° and `,` alone. */
function tokensOf(text: string): string[] {
  let plain = text
    .replace(/-\s*/g, "-")
    .replace(/[º˚]|deg(?:rees?)?/gi, "°")
    // Seconds, as in 48d08m30s, and not south.
    .replace(/(\d\s*m\s*[\d.]+)s/g, "$1 ")
    .replace(/(\d)d(?=\s*\d)/g, "$1°")
    .replace(/(\d\s*)m(?![a-z])/g, "$1 ")
    .replace(/\b(?:lat(?:itude)?|lon(?:g(?:itude)?)?|lng)\b\.?/gi, ",")
    .replace(/(north|south|east|west)/gi, (word) => word.charAt(0))
    .toUpperCase();
  // Commas between digits are decimal where there are no points, and something else divides the pair.
  if (!plain.includes(".") && /\d,\d.*[\s;/NSEW]/.test(plain.trim()))
    plain = plain.replace(/(\d),(\d)/g, "$1.$2");
  if (/[^\dNSEW\s.,;:=/°'"′″’”´`()[\]+-]/.test(plain)) throw new Error(NOT_UNDERSTOOD);
  // A sign that stands before no number must not be dropped.
  if (/-(?!\.?\d)/.test(plain)) throw new Error(NOT_UNDERSTOOD);
  return plain.replace(/[;/]/g, ",").match(/-?\d*\.?\d+|[NSEW°,]/g) ?? [];
}

const isLetter = (token: string) => /[NSEW]/.test(token);
const isNumber = (token: string) => /\d/.test(token);

/** Where the second angle starts: by the letters, a comma, a second degree sign, or else halfway. */
function divide(tokens: string[]): number {
  const places = (test: (token: string) => boolean) =>
    tokens.flatMap((token, at) => (test(token) ? [at] : []));
  const numbers = places(isNumber);
  const [first = 0, last = 0] = [numbers[0], numbers.at(-1)];
  const inside = (at: number) => at > first && at < last;
  const letters = places(isLetter);
  const comma = places((token) => token === ",").find(inside);
  if (comma) return comma;
  const letter = letters.find(inside);
  if (letter) return (letters[0] as number) < first ? letter : letter + 1;
  const [, secondSign] = places((token) => token === "°");
  if (secondSign) return secondSign - 1;
  // With one degree sign it is all one angle, and the other is missing.
  if (tokens.includes("°")) return 0;
  return numbers.length % 2 ? 0 : (numbers[numbers.length / 2] ?? 0);
}

function angleOf(tokens: string[]): { degrees: number; letter?: string } {
  const parts = tokens.filter(isNumber);
  const [letter, extraLetter] = tokens.filter(isLetter);
  const [whole = NaN, minutes = 0, seconds = 0] = parts.map(Number);
  const orderly = parts.slice(0, -1).every((part) => !part.includes(".")) && Math.min(minutes, seconds) >= 0;
  if (Number.isNaN(whole) || parts.length > 3 || extraLetter || !orderly) throw new Error(NOT_UNDERSTOOD);
  if (Math.max(minutes, seconds) >= 60) throw new Error("Minutes and seconds must be under 60.");
  if (tokens.slice(tokens.findIndex(isNumber), tokens.findLastIndex(isNumber)).includes(","))
    throw new Error(NOT_UNDERSTOOD);
  const negative = parts[0]?.startsWith("-");
  if (negative && (letter === "N" || letter === "E"))
    throw new Error(`Give a minus sign or ${letter}, not both.`);
  const size = Math.abs(whole) + minutes / 60 + seconds / 3600;
  return { degrees: negative || letter === "S" || letter === "W" ? -size : size, letter };
}

function fromAngles(text: string): Position {
  const tokens = tokensOf(text);
  const at = divide(tokens);
  const [a, b] = [angleOf(tokens.slice(0, at)), angleOf(tokens.slice(at))];
  const isLatitude = (letter?: string) => letter === "N" || letter === "S";
  if (a.letter && b.letter && isLatitude(a.letter) === isLatitude(b.letter)) throw new Error(NOT_UNDERSTOOD);
  const longitudeFirst =
    (a.letter && !isLatitude(a.letter)) || isLatitude(b.letter) || /\b(lon|lng).*\blat/i.test(text);
  return longitudeFirst ? { lat: b.degrees, lon: a.degrees } : { lat: a.degrees, lon: b.degrees };
}

function fromText(text: string): Position[] {
  const readings = withSignsAlone(text).map(fromAngles);
  // GeoJSON writes a pair in square brackets with the longitude first, and others with the latitude first.
  if (!/^\[[^a-z]*\]$/i.test(text)) return readings;
  return readings.flatMap(({ lat, lon }) => [
    { lat, lon },
    { lat: lon, lon: lat },
  ]);
}

/** Positions this near, about 100 m, are one site. */
const SAME_DEGREES = 0.001;

/**
 * Reads a decimal pair, degrees with minutes and seconds, or a map link. Gives several positions where the text
 * can mean any of them. Its errors say what to write.
 */
export function readPositions(given: string): Position[] {
  const text = given.trim();
  const isLink = /^(https?:|geo:|www\.)|\.[a-z]{2,}\//i.test(text);
  const readings = isLink ? positionsInLink(text) : fromText(text);
  const northSouth = readings.filter(({ lat }) => Math.abs(lat) <= 90);
  if (!northSouth.length) throw new Error("Latitude comes first, and lies between −90 and 90.");
  const valid = northSouth.filter(({ lon }) => Math.abs(lon) <= 180);
  if (!valid.length) throw new Error("Longitude lies between −180 and 180.");
  const near = (a: Position, b: Position) => Math.hypot(a.lat - b.lat, a.lon - b.lon) < SAME_DEGREES;
  // Six decimals are a tenth of a metre.
  return valid
    .filter((position, at) => valid.findIndex((other) => near(other, position)) === at)
    .map(({ lat, lon }) => ({ lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) }));
}

/** The position of settings, an inspection or a report, where it has one. */
export function positionOf(holder?: { lat?: number | null; lon?: number | null }): Position | undefined {
  return holder?.lat == null || holder.lon == null ? undefined : { lat: holder.lat, lon: holder.lon };
}
