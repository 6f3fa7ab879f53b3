// The positions in a link to a map.
import type { Position } from "./position.js";

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
const PAIR = `${NUMBER}[,~;_][+ ]*${NUMBER}`;

const LATITUDE_FIRST = /^geo:|\b(google|apple|bing|openstreetmap|osm|waze)\./i;
const LONGITUDE_FIRST = /\barcgis\b|\b(yandex|2gis)\./i;

interface Pattern {
  /** Finds each part of a link that holds positions. */
  part: string;
  /** Finds each position in such a part. */
  pair?: string;
  /** Where the link itself says which number comes first. Otherwise that depends on whose map it is. */
  first?: "lat" | "lon";
}

const MARKERS: Pattern[] = [
  { part: "!3d.*", pair: `!3d${NUMBER}!4d${NUMBER}`, first: "lat" },
  { part: "!2m2!1d.*", pair: `!2m2!1d${NUMBER}!2d${NUMBER}`, first: "lon" },
  { part: "[?&]mlat=.*", pair: `mlat=${NUMBER}&mlon=${NUMBER}`, first: "lat" },
  { part: "[?&]rtext=[^&#]*", first: "lat" },
  {
    part: "[?&](?:q|query|coordinate|destination|origin|[sd]addr|markers?|route|pt|sp|\\w+\\[point\\])=[^&#]*",
  },
  { part: `/(?:place|search|geo)/${PAIR}|/dir/[^@?]*|^geo:${PAIR}` },
];

const CENTRES: Pattern[] = [
  { part: "[?&#]lat.*", pair: `lat(?:itude)?=${NUMBER}&(?:lon|lng|longitude)=${NUMBER}`, first: "lat" },
  {
    part: "[?&#]l(?:on|ng).*",
    pair: `(?:lon|lng|longitude)=${NUMBER}&lat(?:itude)?=${NUMBER}`,
    first: "lon",
  },
  { part: "map=.*", pair: `map=[\\d.]+/${NUMBER}/${NUMBER}`, first: "lat" },
  { part: `[?&#](?:ll|center|cp)=${PAIR}|@${PAIR}` },
];

function positionsIn(link: string, patterns: Pattern[]): Position[] {
  const address = link.split(/[?#]/)[0] ?? "";
  const usual = LONGITUDE_FIRST.test(address) ? "lon" : LATITUDE_FIRST.test(address) ? "lat" : undefined;
  const found = patterns.flatMap(({ part, pair = PAIR, first = usual }) =>
    Array.from(link.matchAll(new RegExp(part, "gi")))
      .flatMap(([text]) => Array.from(text.matchAll(new RegExp(pair, "gi"))))
      .flatMap(([, a, b]) => [
        ...(first === "lon" ? [] : [{ lat: Number(a), lon: Number(b) }]),
        ...(first === "lat" ? [] : [{ lat: Number(b), lon: Number(a) }]),
      ]),
  );
  // A geo: link with a query has 0,0 for its position, and some maps count in metres.
  return found.filter(({ lat, lon }) => (lat || lon) && Math.abs(lat) <= 90 && Math.abs(lon) <= 180);
}

/** Every marker, or with none the map's centre. On a map that is not known here, both orders of each. */
export function positionsInLink(link: string): Position[] {
  const decoded = link.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
  const markers = positionsIn(decoded, MARKERS);
  const found = markers.length ? markers : positionsIn(decoded, CENTRES);
  if (found.length) return found;
  throw new Error("This link holds no coordinates. Open it, and copy the coordinates or the long address.");
}
