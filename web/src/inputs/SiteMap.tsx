import { geoAzimuthalEqualArea, geoContains, geoEquirectangular, geoPath } from "d3-geo";
import { useMemo } from "preact/hooks";
import { feature } from "topojson-client";
import atlasText from "world-atlas/countries-110m.json?raw";
import { positionText } from "../words/amounts.js";
import type { Position } from "./position.js";

const [WIDTH, HEIGHT] = [320, 150];
/** Pixels in a radian: the map then spans about 7,000 km, enough to know the continent by. */
const SCALE = 290;

let countries: GeoJSON.FeatureCollection<GeoJSON.Geometry, { name: string }> | undefined;

function allCountries() {
  if (countries) return countries;
  const atlas = JSON.parse(atlasText);
  countries = feature(atlas, atlas.objects.countries) as unknown as NonNullable<typeof countries>;
  return countries;
}

function drawn(site?: Position): { outlines: string; caption: string } {
  const projection = site
    ? geoAzimuthalEqualArea()
        .rotate([-site.lon, -site.lat])
        .scale(SCALE)
        .clipAngle(45)
        .translate([WIDTH / 2, HEIGHT / 2])
    : geoEquirectangular()
        .scale(WIDTH / (2 * Math.PI))
        .translate([WIDTH / 2, HEIGHT * 0.57]);
  const outlines = geoPath(projection).digits(1)(allCountries()) ?? "";
  if (!site) return { outlines, caption: "The site will show here." };
  const country = allCountries().features.find((shape) => geoContains(shape, [site.lon, site.lat]));
  const place = country ? `in or near ${country.properties.name}` : "at sea, or on a coast or small island";
  return { outlines, caption: `${positionText(site.lat, site.lon)}: ${place}.` };
}

/** Confirms a position at a glance: a wrong sign lands on another continent. Too coarse to choose one on. */
export function SiteMap({ site }: { site?: Position }) {
  const { outlines, caption } = useMemo(() => drawn(site), [site?.lat, site?.lon]);
  return (
    <figure class="site-map">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <path d={outlines} />
        {site && <circle cx={WIDTH / 2} cy={HEIGHT / 2} r="5" />}
      </svg>
      <figcaption class="hint">{caption}</figcaption>
    </figure>
  );
}
