export interface Position {
  lat: number;
  lon: number;
}

const DECIMAL = String.raw`(-?\d+(?:\.\d+)?)`;

/** Where map links keep a position, as latitude and then longitude. A marker comes before the map's centre. */
const LINK_PATTERNS = [
  `!3d${DECIMAL}!4d${DECIMAL}`,
  `[?&]mlat=${DECIMAL}&mlon=${DECIMAL}`,
  `[?&#]lat(?:itude)?=${DECIMAL}&(?:lon|lng|longitude)=${DECIMAL}`,
  `[?&](?:q|query|ll|coordinate|center|destination|daddr|cp)=(?:loc:)?${DECIMAL}[,~][+ ]*${DECIMAL}`,
  `/(?:place|search)/${DECIMAL},[+ ]*${DECIMAL}`,
  `@${DECIMAL},${DECIMAL}`,
  `map=[\\d.]+/${DECIMAL}/${DECIMAL}`,
  `^geo:${DECIMAL},${DECIMAL}`,
].map((pattern) => new RegExp(pattern, "i"));

const NOT_UNDERSTOOD =
  "Give latitude and longitude, such as 48.14, 11.58 or 48°08′N 11°35′E, or paste a map link.";

function fromLink(link: string): Position {
  const decoded = link.replace(/%2C/gi, ",").replace(/%7E/gi, "~").replace(/%20/g, " ");
  for (const pattern of LINK_PATTERNS) {
    const match = pattern.exec(decoded);
    if (match) return { lat: Number(match[1]), lon: Number(match[2]) };
  }
  throw new Error("This link holds no coordinates. Open it, and copy the coordinates or the long address.");
}

/** Numbers with decimal points, the letters N, S, E and W, and the marks ° and `,` alone. */
function tokensOf(text: string): string[] {
  let plain = text
    .replace(/[−–—]\s*/g, "-")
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

/** Reads a decimal pair, degrees with minutes and seconds, or a map link. Its errors say what to write. */
export function parsePosition(text: string): Position {
  const isLink = /^\s*(https?:|geo:|www\.)|\.[a-z]{2,}\//i.test(text);
  const { lat, lon } = isLink ? fromLink(text.trim()) : fromAngles(text);
  if (Math.abs(lat) > 90) throw new Error("Latitude comes first, and lies between −90 and 90.");
  if (Math.abs(lon) > 180) throw new Error("Longitude lies between −180 and 180.");
  // Six decimals are a tenth of a metre.
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

/** The position of settings, an inspection or a report, where it has one. */
export function positionOf(holder?: { lat?: number | null; lon?: number | null }): Position | undefined {
  return holder?.lat == null || holder.lon == null ? undefined : { lat: holder.lat, lon: holder.lon };
}
