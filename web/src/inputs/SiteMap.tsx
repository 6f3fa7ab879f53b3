import packed from "packed:atlas";
import { geoContains, geoEquirectangular, geoPath } from "d3-geo";
import { gunzipSync, strFromU8, strToU8 } from "fflate";
import { useMemo } from "preact/hooks";
import { feature } from "topojson-client";
import { positionText } from "../../../wasm/src/words/amounts.js";
import type { Position } from "./position.js";

type Countries = GeoJSON.FeatureCollection<GeoJSON.Geometry, { name: string }>;

const [WIDTH, HEIGHT] = [320, 150];
/** The map then spans about 7,000 km: enough to know the continent by. */
const PIXELS_PER_DEGREE = 5;
const RADIAN = Math.PI / 180;

let world: { countries: Countries; outlines: string } | undefined;

/** The outlines are in degrees east and south. They are made once, and each site only moves them. */
function theWorld() {
  if (world) return world;
  const atlas = JSON.parse(strFromU8(gunzipSync(strToU8(atob(packed), true))));
  const countries = feature(atlas, atlas.objects.countries) as unknown as Countries;
  const inDegrees = geoEquirectangular()
    .scale(1 / RADIAN)
    .translate([0, 0])
    .precision(0);
  world = { countries, outlines: geoPath(inDegrees).digits(2)(countries) ?? "" };
  return world;
}

// While the user is still finding their file.
setTimeout(theWorld, 300);

function placing(site?: Position): string {
  if (!site) return `translate(${WIDTH / 2} ${HEIGHT * 0.57}) scale(${WIDTH / 360})`;
  // Shapes are true at the site's latitude, short of the poles, where they would shrink to a line.
  const across = PIXELS_PER_DEGREE * Math.max(Math.cos(site.lat * RADIAN), 0.25);
  return `translate(${WIDTH / 2} ${HEIGHT / 2}) scale(${across} ${PIXELS_PER_DEGREE}) translate(${-site.lon} ${site.lat})`;
}

/** A position in words, with its country. */
export function placeText({ lat, lon }: Position): string {
  const country = theWorld().countries.features.find((shape) => geoContains(shape, [lon, lat]));
  const place = country ? `in or near ${country.properties.name}` : "at sea, or on a coast or small island";
  return `${positionText(lat, lon)}: ${place}`;
}

/** Confirms a position at a glance: a wrong sign lands on another continent. Too coarse to choose one on. */
export function SiteMap({ site }: { site?: Position }) {
  const caption = useMemo(
    () => (site ? `${placeText(site)}.` : "The site will show here."),
    [site?.lat, site?.lon],
  );
  const { outlines } = theWorld();
  return (
    <figure class="site-map">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <g transform={placing(site)}>
          <path d={outlines} />
          {/* The far side of the date line. */}
          {site && Math.abs(site.lon) > 50 && (
            <path d={outlines} transform={`translate(${360 * Math.sign(site.lon)})`} />
          )}
        </g>
        {site && <circle cx={WIDTH / 2} cy={HEIGHT / 2} r="5" />}
      </svg>
      <figcaption class="hint">{caption}</figcaption>
    </figure>
  );
}
